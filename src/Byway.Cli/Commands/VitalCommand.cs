using System.CommandLine;

namespace Byway.Cli;

internal sealed class VitalCommand : BywayCommand
{
    private readonly ReplacementArguments _arguments = new();
    private readonly Option<bool> _onPath = Define.Flag("--on-path", "Choose only among the shortest route's edges.");
    private readonly Option<bool> _detourCritical = Define.Flag("--detour-critical", "The closure that adds most when it is only found on arrival.");

    public VitalCommand()
        : base("vital", "The closures that hurt a trip most.", ".csv", ".json", ".geojson", ".html")
    {
        _arguments.AddTo(this, _onPath, _detourCritical);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation)
    {
        invocation.RefuseTogether(_detourCritical, _arguments.Method);
        if (invocation.Get(_detourCritical) && invocation.Get(_arguments.Failures) > 1)
            throw new UsageException("--detour-critical cannot be combined with --failures above 1.");
        var (trip, shared) = _arguments.Load(invocation);
        var scope = invocation.Get(_detourCritical) ? VitalScope.FoundOnArrival : invocation.Get(_onPath) ? VitalScope.Route : VitalScope.Network;
        bool branches = scope == VitalScope.Network && shared.Failures > 1;
        if ((branches || scope == VitalScope.FoundOnArrival) && shared.Method != ReplacementMethod.Auto)
            throw new UsageException("--method and --device apply to one failure, or with --on-path.");
        var options = new VitalOptions(shared) { Scope = scope, TimeLimit = invocation.TimeLimit, Cancellation = branches ? default : shared.Cancellation };
        return new VitalReport(trip, options, VitalFailure.BetweenAny(trip.Graph, trip.Source, trip.Targets, options));
    }
}
