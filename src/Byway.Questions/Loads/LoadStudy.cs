using Byway.Primitives;

namespace Byway.Questions;

/// <summary>Solved loads, as fields and tables.</summary>
/// <param name="Trip">The network and its closures.</param>
/// <param name="Options">The question.</param>
/// <param name="Loads">The answer.</param>
internal sealed record LoadStudy(Trip Trip, LoadOptions Options, LinkLoads Loads)
{
    public required IReadOnlyList<Demand> Demands { get; init; }

    /// <summary>Routes the demand again under other closures, and gives each edge's.</summary>
    public required Func<QueryOptions, IEnumerable<double>> UtilisationsUnder { get; init; }

    /// <summary>Null without congestion.</summary>
    public EquilibriumFlows? Flows { get; init; }

    /// <summary>How many failures a time limit has left unsolved.</summary>
    public int LeftCount => Loads.Sweep.Figures.Count(figures => !figures.IsSolved);

    public bool IsOfNodes => Options.Failing == FailureKind.Node;

    public double? Limit =>
        Trip.Request.Has(LoadsQuestion.Limit) ? Trip.Request.Get(LoadsQuestion.Limit).ToDouble() : null;

    public IEnumerable<int> Edges => Enumerable.Range(0, Trip.Graph.EdgeCount);

    public double WorstUtilisation => Loads.Links.Select(link => link.WorstUtilisation).DefaultIfEmpty().Max();

    public bool CanCutOff => Loads.UnservedDemand > 0 || Loads.Failures.Any(failure => CutOffOthers(failure) > 0);

    private OwnDemands Own => field ??= new OwnDemands(this);

    private Holds PartList => IsOfNodes ? Holds.Nodes : Holds.Edges;

    /// <summary>The demand that a failure cuts off, less that of the failed nodes themselves.</summary>
    public Length CutOffOthers(FailureLoad failure)
    {
        if (!IsOfNodes)
            return failure.CutOffDemand;
        double all = failure.CutOffDemand.ToDouble();
        double others = all - Own.Of(failure);
        return others > 1e-10 * all ? Significant.Round(others, 10) : 0;
    }

    public Answer Answer()
    {
        var links = Links();
        bool isCutShort = LeftCount > 0 || Flows?.Now.Outcome == Outcome.TimeLimit;
        var answer = new Answer(Trip.Request, isCutShort ? Outcome.TimeLimit : Outcome.Optimal, () =>
            new LoadsReport(this)
        )
        {
            FailsCheck = Limit is { } limit && (WorstUtilisation > limit || CanCutOff),
            Sheet = () => links,
        };
        Flows?.AddTo(answer);
        return answer
            .Add("max_utilisation", Holds.Number, Loads.MaxUtilisation)
            .Add("worst_utilisation", Holds.Number, WorstUtilisation)
            .Add("unserved_demand", Holds.Number, Loads.UnservedDemand)
            .Offer("group_name", Holds.Texts, Trip.Groups?.Names.ToArray() ?? [])
            .Add("links", Holds.Table, links)
            .Add("rows", Holds.Table, Failures());
    }

    public Table<int> Links()
    {
        FailureLoad? Cause(int edge) => Loads.Links[edge].WorstFailure is { } failure ? Loads.Failures[failure] : null;
        var table = new Table<int>(Trip.Request, Edges)
            .AddEdge(Trip, Trip.AsListed)
            .Add("load", Holds.Number, edge => Loads.Links[edge].Load)
            .Add("utilisation", Holds.Number, edge => Loads.Links[edge].Utilisation);
        Flows?.AddTo(table);
        return table
            .Add("worst_utilisation", Holds.Number, edge => Loads.Links[edge].WorstUtilisation)
            .Add("worst_failure", PartList, edge => Cause(edge)?.Failed ?? [])
            .Add(
                "worst_groups",
                Holds.Texts,
                edge => Trip.GroupNames(Cause(edge)?.Groups ?? []),
                Trip.Groups is not null
            )
            .Offer("worst_row", Holds.Count, edge => Loads.Links[edge].WorstFailure);
    }

    private Table<FailureLoad> Failures()
    {
        static int? Only(FailureLoad failure) => failure is { Heads: [int only], Groups.IsEmpty: true } ? only : null;
        return new Table<FailureLoad>(Trip.Request, Loads.Failures)
            .Add(IsOfNodes ? "node" : "edge", IsOfNodes ? Holds.Node : Holds.Edge, failure => Only(failure))
            .Add("groups", Holds.Texts, failure => Trip.GroupNames(failure.Groups), Trip.Groups is not null)
            .Add("failed", PartList, failure => failure.Failed)
            .Add("solved", Holds.Truth, failure => !failure.IsLeft, isWritten: LeftCount > 0)
            .Add("max_utilisation", Holds.Number, failure => Cell.If(!failure.IsLeft, failure.MaxUtilisation))
            .Add("busiest", Holds.Edge, failure => failure.Busiest)
            .Add("cut_off_demand", Holds.Number, failure => Cell.If(!failure.IsLeft, failure.CutOffDemand))
            .Add("own_demand", Holds.Number, failure => IsOfNodes ? Own.Of(failure) : 0, isWritten: IsOfNodes)
            .OfferFailures(failure => (failure.Heads, failure.Groups));
    }
}
