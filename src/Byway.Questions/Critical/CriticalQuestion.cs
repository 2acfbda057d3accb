using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>A figure by which the rows of <c>critical</c> can be ranked.</summary>
public enum CriticalField
{
    /// <summary><see cref="CriticalityRow.AddedCost"/>.</summary>
    AddedCost,

    /// <summary><see cref="CriticalityRow.CutOffDemand"/>.</summary>
    CutOffDemand,

    /// <summary><see cref="CriticalityRow.WorstLength"/>.</summary>
    WorstLength,

    /// <summary><see cref="CriticalityRow.Flow"/>.</summary>
    Flow,

    /// <summary><see cref="CriticalityRow.DemandOverLimit"/>.</summary>
    DemandOverLimit,
}

/// <summary>The question <c>critical</c>.</summary>
public static class CriticalQuestion
{
    /// <summary>Makes a one-way edge fail together with its opposite.</summary>
    public static readonly Parameter<bool> TwoWay = new(
        "two_way",
        Syntax.Flag,
        "A one-way edge fails together with its opposite."
    );

    /// <summary>The edges, or nodes, that get a row.</summary>
    public static readonly Parameter<int[]> Candidates = new(
        "candidates",
        NameSyntax.List(ParameterKind.Failing, "IDS", names => OfNodes(names) ? names.Nodes() : names.Edges()) with
        {
            NodesAmong = names => OfNodes(names) ? names.Typed(ListOf.Nodes) : [],
            // With nothing to close, a limit would pass without having checked anything.
            Accepts = candidates => candidates.Length > 0,
            Expected = "at least one edge or node",
        },
        "Rank only these edges, or these nodes if nodes fail."
    );

    /// <summary>The longest acceptable trip.</summary>
    public static readonly Parameter<Length> Limit = new(
        "limit",
        Syntax.Number("X"),
        "Count the demand whose trip then exceeds this, or is cut off. The command's exit code is 1 if there is any."
    );

    /// <summary>Keeps only so many of the worst rows.</summary>
    public static readonly Parameter<int> Top = new(
        "top",
        Syntax.Count("N", least: 1) with
        {
            None = int.MaxValue,
        },
        "Keep only so many of the worst rows. The edges of a group count as one."
    );

    /// <summary>The figure whose largest values come first.</summary>
    public static readonly Parameter<CriticalField> Sort = new(
        "sort",
        Syntax.Choice(
            ("added_cost", CriticalField.AddedCost),
            ("cut_off_demand", CriticalField.CutOffDemand),
            ("worst_length", CriticalField.WorstLength),
            ("flow", CriticalField.Flow),
            ("demand_over_limit", CriticalField.DemandOverLimit)
        ) with
        {
            Placeholder = "FIELD",
        },
        "Put the largest first: added_cost, cut_off_demand, worst_length, flow or demand_over_limit. "
            + "Default: the file's order, or added_cost for the worst rows."
    );

    /// <summary>Estimates the figures from so many destinations and so many origins.</summary>
    public static readonly Parameter<int> Sample = new(
        "sample",
        Syntax.Count("N", least: 2) with
        {
            None = int.MaxValue,
        },
        "Estimate the figures from so many destinations and so many origins, and give each a standard error."
    );

    /// <summary>The same seed draws the same sample.</summary>
    public static readonly Parameter<long> Seed = new("seed", Syntax.Seed, "The same seed draws the same sample.")
    {
        DefaultText = "1",
    };

    /// <summary>See <see cref="CriticalityOptions.Groups"/>.</summary>
    internal static readonly Parameter<int[]> GroupNumbers = new(
        "group_numbers",
        Syntax.Other<int[]>("a number for each edge"),
        "Edges that share a number fail together."
    )
    {
        IsOnCommandLine = false,
    };

    /// <summary>One machine's share of the work.</summary>
    internal static readonly Parameter<int[]> Destinations = new(
        "destinations",
        NameSyntax.SomeNodes,
        "Count only the demand to these nodes."
    )
    {
        IsOnCommandLine = false,
    };

    /// <summary>The shares of several machines, to be added up.</summary>
    internal static readonly Parameter<byte[]> Shares = new(
        "parts",
        Syntax.Other<byte[]>("bytes"),
        "The field part of earlier answers, one after another, to add up."
    )
    {
        IsOnCommandLine = false,
    };

    /// <summary>Which links matter to the whole network.</summary>
    public static readonly Question Question = new(
        "critical",
        "Which links matter to the whole network, given who travels where?"
    )
    {
        Takes =
        [
            Demands.Demand,
            Demands.Columns,
            TwoWay,
            Trips.Groups,
            Trips.Failing,
            Candidates,
            Limit,
            Top,
            Sort,
            Sample,
            Seed,
            GroupNumbers,
            Destinations,
            Shares,
            Trips.SafeEdges,
            .. Trips.Closures,
        ],
        Rules =
        [
            Rule.Excludes(Trips.NodesFail, TwoWay, Trips.Groups, GroupNumbers),
            Rule.Excludes(Trips.Groups, GroupNumbers),
            Rule.Excludes(Destinations, Shares),
            Rule.Excludes(Sample, Destinations, Shares),
            Rule.Needs(Seed, Sample),
            Rule.Needs(Sort.Is(CriticalField.DemandOverLimit), Limit),
            Demands.ColumnsNeedFile,
        ],
        Files = [".csv", ".json", ".geojson", ".html"],
        Solve = Solve,
    };

    private static bool OfNodes(NameList names) => Trips.NodesFail.Holds(names.Request);

    private static Answer Solve(Request request)
    {
        var trip = Trip.Of(request);
        var demands = Demands.Of(request);
        var options = new CriticalityOptions(trip.Timed)
        {
            Demands = demands,
            Failing = request.Get(Trips.Failing),
            TwoWay = request.Get(TwoWay),
            Groups = request.Get(GroupNumbers),
            RiskGroups = trip.Groups?.Edges,
            SafeEdges = trip.Options.SafeEdges,
            Candidates = request.Has(Candidates) ? request.Get(Candidates) : null,
            Limit = request.Get(Limit),
            Destinations = request.Has(Destinations) ? request.Get(Destinations) : null,
            Sample = request.Has(Sample) ? request.Get(Sample) : null,
            Seed = request.Get(Seed),
            Progress = ForecastFor(request, hasDemand: demands is not null),
        };
        var merged = request.Has(Shares) ? CriticalPart.Merge(request.Get(Shares), trip.Graph, options) : null;
        var criticality = new Criticality(trip.Graph, options, merged?.Damages);
        if (criticality.DemandScale.IsRounded)
        {
            request.Note(
                $"Demands were rounded to multiples of {criticality.DemandScale.Tick}, so that their sums are exact."
            );
        }

        int[] Counted() =>
            merged?.Destinations
            ?? [.. (options.Destinations ?? Enumerable.Range(0, trip.Graph.NodeCount)).Distinct().Order()];

        var answer = AnswerFor(new Ranking(trip, options, criticality, trip.Groups?.Names));
        // Estimates do not add up to a ranking, so they make no part.
        if (criticality.IsEstimate)
            return answer;
        return answer
            .OfferLazy("destinations", Holds.Nodes, () => Counted())
            .OfferLazy("part", Holds.Bytes, () =>
                new CriticalPart(Counted(), criticality.Damages).Pack(trip.Graph, options)
            );
    }

    private static Forecast? ForecastFor(Request request, bool hasDemand)
    {
        Message advice = $"{Sample} 100 estimates the ranking from a few trees.";
        if (request.Has(Sample))
            advice = $"A smaller {Sample} takes less.";
        else if (!hasDemand)
            advice = $"{advice} {Demands.Demand} ranks only the trips that matter to you.";
        return request.Listener is { } listener ? new Forecast(listener, advice, TimeProvider.System) : null;
    }

    private static Answer AnswerFor(Ranking ranking)
    {
        var whole = ranking.Criticality;
        var rows = ranking.Rows;
        bool hasBoth = ranking.HasSample && ranking.HasLimit;
        var answer = new Answer(ranking.Trip.Request, Outcome.Optimal, () => new CriticalReport(ranking))
        {
            FailsCheck =
                ranking.HasLimit
                && (whole.DemandOverLimit > 0 || whole.TouchedRows.Any(row => row.DemandOverLimit > 0)),
        };
        return answer
            .Add("served_demand", Holds.Number, whole.ServedDemand)
            .Add("unserved_demand", Holds.Number, whole.UnservedDemand)
            .Add("total_cost", Holds.Number, whole.TotalCost)
            .Add("demand_over_limit", Holds.Number, ranking.HasLimit ? whole.DemandOverLimit : Cell.Absent)
            .Add("estimated", Holds.Truth, ranking.HasSample ? whole.IsEstimate : Cell.Absent)
            .Add("unserved_demand_error", Holds.Number, ranking.HasSample ? whole.UnservedDemandError : Cell.Absent)
            .Add("total_cost_error", Holds.Number, ranking.HasSample ? whole.TotalCostError : Cell.Absent)
            .Add("demand_over_limit_error", Holds.Number, hasBoth ? whole.DemandOverLimitError : Cell.Absent)
            .AddRows("rows", CriticalTables.OfRows(ranking))
            .AddLazy("groups", Holds.Table, () =>
                ranking.GroupNames is null ? Cell.Absent : CriticalTables.OfGroups(ranking)
            )
            .OfferLazy("groups", Holds.Table, () => CriticalTables.OfGroups(ranking))
            .Offer("group_name", Holds.Texts, ranking.GroupNames?.ToArray() ?? [])
            .Offer("served_over_limit", Holds.Number, whole.DemandOverLimit)
            .Offer("demand_over_limit", Holds.Number, rows, row => row.DemandOverLimit)
            .Offer("served_over_limit_error", Holds.Number, whole.DemandOverLimitError)
            .Offer("demand_over_limit_error", Holds.Number, rows, row => row.Errors.DemandOverLimit);
    }
}
