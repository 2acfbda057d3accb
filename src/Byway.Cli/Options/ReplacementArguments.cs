using System.CommandLine;

namespace Byway.Cli;

/// <summary>The options that <c>replace</c> and <c>vital</c> share.</summary>
internal sealed class ReplacementArguments
{
    private readonly TripArguments _trip = new(TripParts.From | TripParts.To | TripParts.Failures);
    private readonly Option<FailureKind?> _failing = Define.Failing();
    private readonly Option<string[]> _along = Define.List("--along", "EDGES", "Which shortest route to examine, where there are several.");
    private readonly DeviceArgument _device = new("Where --method apsp runs; byway devices lists the choices. Default: auto.");

    public Option<int?> Failures { get; } = Define.Count("--failures", "K", "How many edges fail together. Default: 1.", least: 1);

    public Option<ReplacementMethod?> Method { get; } = Define.Choice("--method", "How the lengths are found. Two trees need equal weights both ways.",
        ("auto", ReplacementMethod.Auto), ("sweep", ReplacementMethod.Sweep), ("two-trees", ReplacementMethod.TwoTrees), ("apsp", ReplacementMethod.AllPairs));

    public void AddTo(Command command, params Option[] own) => _trip.AddTo(command, [Failures, .. own, _failing, _along, Method, _device.Option]);

    public (Trip Trip, ReplacementOptions Options) Load(Invocation invocation)
    {
        var (device, method) = (_device.Find(invocation), invocation.Get(Method) ?? ReplacementMethod.Auto);
        if (invocation.Get(Failures) > 1 && invocation.Get(_failing) == FailureKind.Node)
            throw new UsageException("--failures above 1 cannot be combined with --fail nodes.");
        // A device that was asked for is never replaced silently, and only one method can use a GPU.
        if (device.IsRequiredGpu && method is ReplacementMethod.Sweep or ReplacementMethod.TwoTrees)
            throw new UsageException($"--device {device.Id} needs --method apsp: the other methods run on the processor.");
        var trip = _trip.Load(invocation);
        return (trip, new ReplacementOptions(trip.Options) {
            Failing = invocation.Get(_failing) ?? FailureKind.Edge,
            Failures = invocation.Get(Failures) ?? 1,
            Along = invocation.Has(_along) ? IdList.Route(invocation, _along, trip) : null,
            Method = device.IsRequiredGpu ? ReplacementMethod.AllPairs : method,
            Device = device,
        });
    }
}
