using System.CommandLine;
using System.Globalization;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>The options of <c>route</c> and <c>table</c> that change how many edges fail, or how early that is seen.</summary>
internal sealed class VariantArguments
{
    public Option<int?> Failures { get; } = Define.Count("--failures", "K", "Up to K edges may fail.");

    public Option<FailureTiming?> Model { get; } = Define.Choice("--model", "When they fail: at any moment, even behind the traveller (default), or before the start.",
        ("anytime", FailureTiming.Anytime), ("fixed", FailureTiming.Fixed));

    public Option<int?> Hops { get; } = Define.Count("--hops", "K", "The closure is seen K edges ahead on the route.");

    public Option<Length?> Radius { get; } = Define.Number("--radius", "R", "The closure is seen R length ahead on the route.");

    public Option<int?> Sight { get; } = Define.Count("--sight", "K", "The closure is seen within K edges in any direction.");

    /// <summary>The edges that an option lists as <c>EDGE</c> or <c>EDGE@N</c>.</summary>
    public static EdgeFailure[] ReadFailures(Invocation invocation, Option<string[]> option, Network network)
    {
        IEnumerable<EdgeFailure> Find(string text)
        {
            try
            {
                return network.FindEdges(text).Select(edge => new EdgeFailure(edge));
            }
            catch (BywayException) when (text.LastIndexOf('@') is > 0 and int at)
            {
                return int.TryParse(text.AsSpan(at + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int steps)
                    ? network.FindEdges(text[..at]).Select(edge => new EdgeFailure(edge, steps))
                    : throw new UsageException($"in \"{text}\", @ must be followed by the number of steps after which the edge fails.");
            }
        }
        return [.. IdList.Resolve(invocation, option, network, ListOf.Edges, entry => Find(entry.Text)).SelectMany(failures => failures)];
    }

    /// <summary>Refuses more than one variant at a time, and any together with node failures or with the others.</summary>
    public static void RefuseMixing(Invocation invocation, Option[] variants, RobustArguments robust, params Option[] others)
    {
        foreach (var variant in variants.Where(invocation.Has))
        {
            invocation.RefuseTogether(variant, [.. variants, .. others, robust.Method]);
            RefuseNodeFailures(invocation, variant, robust);
        }
    }

    public static void RefuseNodeFailures(Invocation invocation, Option option, RobustArguments robust)
    {
        if (invocation.Has(option) && invocation.Get(robust.Failing) == FailureKind.Node)
            throw new UsageException($"{option.Name} cannot be combined with --fail nodes.");
    }

    /// <summary>Null if no option asks for look-ahead.</summary>
    public Horizon? ReadHorizon(Invocation invocation) =>
        invocation.Has(Hops) ? Horizon.Hops(invocation.Get(Hops)!.Value)
        : invocation.Has(Radius) ? Horizon.Radius(invocation.Get(Radius)!.Value)
        : invocation.Has(Sight) ? Horizon.Sight(invocation.Get(Sight)!.Value)
        : null;

    /// <summary>"a closure is seen 2 edges ahead".</summary>
    public static string Describe(Horizon horizon, Words words) => "a closure is seen " + horizon.Kind switch
    {
        HorizonKind.Hops => $"{Words.Count(horizon.Reach.Digits, "edge")} ahead",
        HorizonKind.Radius => horizon.Reach.IsFinite ? $"{words.Length(horizon.Reach)} ahead" : "from the start",
        _ => $"within {Words.Count(horizon.Reach.Digits, "edge")} in any direction",
    };

    /// <summary>"up to 2 edges close at any moment".</summary>
    public static string Describe(int failures, FailureTiming timing) => failures switch
    {
        0 => "nothing closes",
        1 => "1 edge closes",
        _ => $"up to {failures} edges close {(timing == FailureTiming.Fixed ? "before the start" : "at any moment")}",
    };

    /// <summary>For a search that stops by itself at the time limit, and returns bounds.</summary>
    public static PlanOptions Limited(Invocation invocation, Trip trip) => new(trip.Options) { Cancellation = default, TimeLimit = invocation.TimeLimit };
}
