using Byway.Formats;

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

    /// <summary><see cref="CriticalPair.ExtraCost"/>.</summary>
    ExtraCost,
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

    /// <summary>How many fail at once.</summary>
    public static readonly Parameter<int> Failures = new(
        "failures",
        Syntax.Count("K", least: 1, most: 2),
        "With 2, rank every pair of edges or groups, and find those that are far worse together than apart."
    )
    {
        DefaultText = "1",
    };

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
            ("demand_over_limit", CriticalField.DemandOverLimit),
            ("extra_cost", CriticalField.ExtraCost)
        ) with
        {
            Placeholder = "FIELD",
        },
        "Put the largest first: added_cost, cut_off_demand, worst_length, flow, demand_over_limit, "
            + "or for pairs extra_cost. Default: the file's order, or added_cost for the worst rows."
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

    private static readonly Parameter[] Shared =
    [
        Demands.Demand,
        Demands.Columns,
        TwoWay,
        Trips.Groups,
        Trips.Failing,
        Candidates,
        Top,
        Sort,
        Trips.SafeEdges,
        .. Trips.Closures,
    ];

    private static readonly Rule[] SharedRules =
    [
        Rule.Excludes(Trips.NodesFail, TwoWay, Trips.Groups, GroupNumbers, Failures),
        Rule.Needs(Sort.Is(CriticalField.DemandOverLimit), Limit),
        Rule.Needs(
            Sort.Is(CriticalField.ExtraCost),
            new($"{Failures.Spelling.With("2")}", request => request.Has(Failures))
        ),
        Demands.ColumnsNeedFile,
    ];

    /// <summary>Which links matter to the whole network.</summary>
    public static readonly Question Question = new(
        "critical",
        "Which links matter to the whole network, given who travels where?"
    )
    {
        Takes = [.. Shared, Limit, Sample, Seed, GroupNumbers, Destinations, MachinePart.Parts],
        Rules =
        [
            .. SharedRules,
            Rule.Excludes(Trips.Groups, GroupNumbers),
            Rule.Excludes(Destinations, MachinePart.Parts),
            Rule.Excludes(Sample, Destinations, MachinePart.Parts),
            Rule.Needs(Seed, Sample),
        ],
        Variants =
        [
            new("critical")
            {
                ChosenBy = [Traffic.Congestion],
                Takes = [.. Traffic.OfEquilibrium, .. Shared, SharedSweep.Share, MachinePart.Parts],
                Rules = [.. SharedRules, Rule.Excludes(SharedSweep.Share, MachinePart.Parts)],
                Files = [".csv", ".json", ".geojson", ".html"],
                Solve = CriticalAnswers.AtEquilibrium,
            },
            new("critical")
            {
                ChosenBy = [Failures],
                Takes = [.. Shared, Limit],
                Rules = [.. SharedRules, Rule.Excludes(Failures, Sort.Is(CriticalField.Flow))],
                Files = [".csv", ".json"],
                Solve = CriticalAnswers.InPairs,
            },
        ],
        Files = [".csv", ".json", ".geojson", ".html"],
        Solve = CriticalAnswers.AtFixedCosts,
    };

    private static bool OfNodes(NameList names) => Trips.NodesFail.Holds(names.Request);
}
