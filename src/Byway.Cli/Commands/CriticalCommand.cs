using System.CommandLine;
using Byway.Formats;

namespace Byway.Cli;

internal sealed class CriticalCommand : BywayCommand
{
    private readonly TripArguments _trip = new(TripParts.Safe);
    private readonly DemandArguments _demand = new();
    private readonly Option<bool> _twoWay = Define.Flag("--two-way", "A one-way edge fails together with its opposite.");
    private readonly Option<string> _group = Define.Text("--group", "COLUMN", "Edges that share a name in this column fail together. A cell may list several, with semicolons.");
    private readonly Option<FailureKind?> _failing = Define.Failing();
    private readonly Option<string[]> _candidates = Define.List("--candidates", "IDS", "Rank only these edges, or with --fail nodes these nodes: ids, or @FILE.");
    private readonly Option<Length?> _limit = Define.Number("--limit", "X", "Count the demand whose trip then exceeds X, or is cut off. Exit code 1 if there is any.");
    private readonly Option<int?> _top = Define.Count("--top", "N", "Keep only the N worst rows. The edges of a group count as one.", least: 1);
    private readonly Option<CriticalField?> _sort = Define.Choice("--sort", "Put the largest first. Default: the file's order, or added_cost with --top.",
        ("added_cost", CriticalField.AddedCost), ("cut_off_demand", CriticalField.CutOffDemand), ("worst_length", CriticalField.WorstLength),
        ("flow", CriticalField.Flow), ("demand_over_limit", CriticalField.DemandOverLimit));

    public CriticalCommand()
        : base("critical", "Which links matter to the whole network, given who travels where?", ".csv", ".json", ".geojson", ".html")
    {
        _sort.HelpName = "FIELD";
        _sort.Description += " The fields: added_cost, cut_off_demand, worst_length, flow, demand_over_limit.";
        _trip.AddTo(this, [.. _demand.Options, _twoWay, _group, _failing, _candidates, _limit, _top, _sort]);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation)
    {
        var failing = invocation.Get(_failing) ?? FailureKind.Edge;
        if (failing == FailureKind.Node)
            invocation.RefuseTogether(_failing, _twoWay, _group);
        if (invocation.Get(_sort) == CriticalField.DemandOverLimit && !invocation.Has(_limit))
            throw new UsageException("--sort demand_over_limit needs --limit.");
        // With nothing to close, --limit would pass without having checked anything.
        if (invocation.Has(_candidates) && !IdList.Names(invocation, _candidates, failing == FailureKind.Node ? ListOf.Nodes : ListOf.Edges).Any())
            throw new UsageException($"{_candidates.Name} names nothing.");
        IReadOnlyList<Demand>? demands = null;
        var candidateNodes = failing == FailureKind.Node ? IdList.Names(invocation, _candidates, ListOf.Nodes) : [];
        var named = _demand.NamedNodes(invocation).Concat(candidateNodes);
        var trip = _trip.Load(invocation, network => demands = _demand.Read(invocation, network), named);
        var groups = invocation.Get(_group) is { } column ? RiskGroups.Of(trip.Network.TextColumn(column)) : null;
        var options = new CriticalityOptions(trip.Options) {
            Demands = demands,
            Failing = failing,
            TwoWay = invocation.Get(_twoWay),
            RiskGroups = groups?.Edges,
            SafeEdges = trip.Options.SafeEdges,
            Candidates = !invocation.Has(_candidates) ? null
                : failing == FailureKind.Node ? IdList.Nodes(invocation, _candidates, trip.Network) : IdList.Edges(invocation, _candidates, trip.Network),
            Limit = invocation.Get(_limit) ?? Length.Infinite,
        };
        var criticality = Criticality.Of(trip.Graph, options);
        if (criticality.DemandScale.IsRounded)
            invocation.Note($"Demands were rounded to multiples of {criticality.DemandScale.Tick}, so that their sums are exact.");
        var sort = invocation.Get(_sort) ?? (invocation.Has(_top) ? CriticalField.AddedCost : null);
        return new CriticalReport(new CriticalAnswer(trip, options, criticality, groups?.Names, invocation.Has(_limit)), sort, invocation.Get(_top));
    }
}
