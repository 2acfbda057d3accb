namespace Byway.Questions;

/// <summary>The parameters that say what edges can carry, and how traffic delays them.</summary>
public static class Traffic
{
    /// <summary>By edge, in the unit of the demand; as text, the column that has them.</summary>
    public static readonly Parameter<double[]> Capacities = new(
        "capacity",
        PerEdge("COLUMN", names => EdgeColumns.Capacities(names.Network, EdgeColumns.Named(names))),
        "Each edge's capacity, in the unit of the demand. Default: the column capacity, or the format's own."
    );

    /// <summary>Routes the demand at user equilibrium.</summary>
    public static readonly Parameter<bool> Congestion = new(
        "congestion",
        Syntax.Flag,
        "Let traffic cause delay, and route it at user equilibrium. The weight is then the free-flow time."
    );

    /// <summary>See <see cref="CongestionOptions.Gap"/>.</summary>
    public static readonly Parameter<Length> Gap = new(
        "gap",
        Syntax.Number("G") with
        {
            Expected = "a number above 0 and below 1, such as 1e-8",
            Accepts = gap => gap > 0 && gap < 1,
        },
        "Stop when the trips could save only this share of the total cost by changing routes. "
            + "Default: 1e-10, or less than 1e-6 where progress becomes slow."
    );

    /// <summary>By edge, <see cref="VolumeDelay.B"/>; as text, a column or one number for all.</summary>
    public static readonly Parameter<double[]> B = new(
        "bpr_b",
        PerEdge("X|COLUMN", EdgeColumns.NumberOrColumn),
        "The share by which a full edge is slower. Default: the column b or alpha, else 0.15."
    );

    /// <summary>Likewise, <see cref="VolumeDelay.Power"/>.</summary>
    public static readonly Parameter<double[]> Power = new(
        "bpr_power",
        PerEdge("X|COLUMN", EdgeColumns.NumberOrColumn),
        "The power with which delay grows. Default: the column power or beta, else 4."
    );

    /// <summary>What one of the column <c>toll</c> costs, in the unit of the weight.</summary>
    public static readonly Parameter<Length> TollFactor = new(
        "toll_factor",
        Syntax.Number("X"),
        "Add so much to the cost for each unit of the column toll. Default: the file's, else 0."
    );

    /// <summary>Likewise, of the column <c>length</c>.</summary>
    public static readonly Parameter<Length> DistanceFactor = new(
        "distance_factor",
        Syntax.Number("X"),
        "Add so much to the cost for each unit of the column length. Default: the file's, else 0."
    );

    /// <summary>What every question with congestion takes.</summary>
    internal static readonly Parameter[] OfEquilibrium = [Capacities, Gap, B, Power, TollFactor, DistanceFactor];

    private static Syntax<double[]> PerEdge(string placeholder, Func<NameList, double[]> resolve) =>
        new(ParameterKind.EdgeNumbers, placeholder, "a number for each edge")
        {
            Resolve = resolve,
            FromArray = items => items as double[],
        };
}
