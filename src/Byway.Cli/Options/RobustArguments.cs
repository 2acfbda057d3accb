using System.CommandLine;

namespace Byway.Cli;

/// <summary>The options that <c>route</c>, <c>table</c> and <c>pareto</c> share.</summary>
internal sealed class RobustArguments
{
    public Option<FailureKind?> Failing { get; } = Define.Failing();

    public Option<DetourMethod?> Method { get; } = Define.Choice("--method", "How detour lengths are found. Contraction needs equal weights both ways.",
        ("auto", DetourMethod.Auto), ("contraction", DetourMethod.Contraction), ("subtree", DetourMethod.Subtree));

    public Option<ClosureNotice?> Notice { get; } = Define.Choice("--notice",
        "When a closure that would trap the traveller is learnt of: at the last exit before it (default), or only on arrival.",
        ("last-exit", ClosureNotice.LastExit), ("on-arrival", ClosureNotice.OnArrival));

    /// <summary>Refuses <c>--notice last-exit</c> together with an option that implies the other notice.</summary>
    public void RefuseLastExit(Invocation invocation, params Option[] onArrivalOnly)
    {
        if (invocation.Get(Notice) == ClosureNotice.LastExit && onArrivalOnly.FirstOrDefault(invocation.Has) is { } option)
            throw new UsageException($"--notice last-exit cannot be combined with {option.Name}, which has closures found on arrival.");
    }

    public RobustAnswer Solve(Invocation invocation, Trip trip)
    {
        var failing = invocation.Get(Failing) ?? FailureKind.Edge;
        var options = new RobustOptions(trip.Options) {
            Failing = failing,
            Method = invocation.Get(Method) ?? DetourMethod.Auto,
            Notice = invocation.Get(Notice) ?? ClosureNotice.LastExit,
        };
        try
        {
            return new RobustAnswer(trip, RobustRoutes.ToAny(trip.Graph, trip.Targets, options), failing);
        }
        catch (OperationCanceledException) when (trip.Source >= 0)
        {
            // One more search is quick on any network, and no worst case is below the shortest length.
            var untimed = new QueryOptions(trip.Options) { Cancellation = default };
            invocation.LowerBound = ShortestRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, untimed)?.Length;
            throw;
        }
    }
}
