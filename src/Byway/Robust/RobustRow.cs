namespace Byway;

/// <summary>One node's line in the routing table of <see cref="RobustRoutes"/>.</summary>
public readonly struct RobustRow
{
    /// <summary>The length of the shortest route; infinite if there is none.</summary>
    public Length Distance { get; internal init; }

    /// <summary>The best worst case of any route; infinite if every route can strand.</summary>
    public Length WorstCase { get; internal init; }

    /// <summary>The edge to take for <see cref="WorstCase"/>. Null at a target, and where that is infinite.</summary>
    public int? GuaranteedEdge { get; internal init; }

    /// <summary>The best worst case when failures that strand are left out.</summary>
    public Length WorstSurvivable { get; internal init; }

    /// <summary>
    /// The edge to take for <see cref="WorstSurvivable"/>. Null at a target, and where there is no route.
    /// </summary>
    public int? NextEdge { get; internal init; }

    /// <summary>
    /// The first edge of a shortest detour once <see cref="NextEdge"/> is found closed; null if that strands, or cannot
    /// happen. The whole detour must then be followed, not the table. Which of several equally short detours
    /// it starts can depend on the method.
    /// </summary>
    public int? BackupEdge { get; internal init; }
}
