namespace Byway.Questions;

/// <summary>Solved loads, as fields and tables.</summary>
/// <param name="Trip">The network and its closures.</param>
/// <param name="Options">The question.</param>
/// <param name="Loads">The answer.</param>
/// <param name="GroupNames">Those of the risk groups, if there are any.</param>
internal sealed record LoadStudy(Trip Trip, LoadOptions Options, LinkLoads Loads, IReadOnlyList<string>? GroupNames)
{
    public required IReadOnlyList<Demand> Demands { get; init; }

    /// <summary>By edge.</summary>
    public required double[] Capacities { get; init; }

    public bool IsOfNodes => Options.Failing == FailureKind.Node;

    public double? Limit =>
        Trip.Request.Has(LoadsQuestion.Limit) ? Trip.Request.Get(LoadsQuestion.Limit).ToDouble() : null;

    public IEnumerable<int> Edges => Enumerable.Range(0, Trip.Graph.EdgeCount);

    public double WorstUtilisation => Loads.Links.Select(link => link.WorstUtilisation).DefaultIfEmpty().Max();

    public bool CanCutOff => Loads.UnservedDemand > 0 || Loads.Failures.Any(failure => failure.CutOffDemand > 0);

    private Holds PartList => IsOfNodes ? Holds.Nodes : Holds.Edges;

    public Answer Answer()
    {
        var links = Links();
        return new Answer(Trip.Request, Outcome.Optimal, () => new LoadsReport(this))
        {
            FailsCheck = Limit is { } limit && (WorstUtilisation > limit || CanCutOff),
            Sheet = () => links,
        }
            .Add("max_utilisation", Holds.Number, Loads.MaxUtilisation)
            .Add("worst_utilisation", Holds.Number, WorstUtilisation)
            .Add("unserved_demand", Holds.Number, Loads.UnservedDemand)
            .Add("links", Holds.Table, links)
            .Add("rows", Holds.Table, Failures());
    }

    public Table<int> Links()
    {
        FailureLoad? Cause(int edge) => Loads.Links[edge].WorstFailure is { } failure ? Loads.Failures[failure] : null;
        return new Table<int>(Trip.Request, Edges)
            .AddEdge(Trip, Trip.AsListed)
            .Add("load", Holds.Number, edge => Loads.Links[edge].Load)
            .Add("utilisation", Holds.Number, edge => Loads.Links[edge].Utilisation)
            .Add("worst_utilisation", Holds.Number, edge => Loads.Links[edge].WorstUtilisation)
            .Add("worst_failure", PartList, edge => Cause(edge)?.Failed ?? [])
            .Add("worst_groups", Holds.Texts, edge => NamesOf(Cause(edge)?.Groups ?? []), GroupNames is not null);
    }

    private Table<FailureLoad> Failures()
    {
        static int? Only(FailureLoad failure) => failure is { Heads: [int only], Groups.IsEmpty: true } ? only : null;
        return new Table<FailureLoad>(Trip.Request, Loads.Failures)
            .Add(IsOfNodes ? "node" : "edge", IsOfNodes ? Holds.Node : Holds.Edge, failure => Only(failure))
            .Add("groups", Holds.Texts, failure => NamesOf(failure.Groups), GroupNames is not null)
            .Add("failed", PartList, failure => failure.Failed)
            .Add("max_utilisation", Holds.Number, failure => failure.MaxUtilisation)
            .Add("busiest", Holds.Edge, failure => failure.Busiest)
            .Add("cut_off_demand", Holds.Number, failure => failure.CutOffDemand);
    }

    private string[] NamesOf(IEnumerable<int> groups) => [.. groups.Select(group => GroupNames![group])];
}
