using System.Text.Json;

namespace Byway.Native;

/// <summary>The members of byway_query that only some questions take.</summary>
[Flags]
internal enum Members : long
{
    Source = 1L << 0,
    Targets = 1L << 1,
    ClosedEdges = 1L << 2,
    ClosedNodes = 1L << 3,
    SafeEdges = 1L << 4,
    AllowStranding = 1L << 5,
    Failing = 1L << 6,
    Failures = 1L << 7,
    Timing = 1L << 8,
    Greedy = 1L << 9,
    Horizon = 1L << 10,
    Reach = 1L << 11,
    Limit = 1L << 12,
    Method = 1L << 13,
    Device = 1L << 14,
    Along = 1L << 15,
    Probabilities = 1L << 16,
    Failed = 1L << 17,
    AfterSteps = 1L << 18,
    Oracle = 1L << 19,
    Second = 1L << 20,
    Changes = 1L << 21,
    MoreChanges = 1L << 22,
    Neighbourhood = 1L << 23,
    Scope = 1L << 24,
    Sources = 1L << 25,
    DemandFrom = 1L << 26,
    DemandTo = 1L << 27,
    Demand = 1L << 28,
    DemandFile = 1L << 29,
    Groups = 1L << 30,
    Candidates = 1L << 31,
    TwoWay = 1L << 32,
    Parts = 1L << 33,
    Notice = 1L << 34,
    GroupNames = 1L << 35,
    DemandColumns = 1L << 36,

    /// <summary>No member: the question watches time_limit itself, and answers with what it has.</summary>
    OwnClock = 1L << 62,

    Closures = ClosedEdges | ClosedNodes,
    To = Targets | Closures,
    Trip = Source | To,
    Risk = SafeEdges | AllowStranding,
}

internal static class MemberNames
{
    public static unsafe Members SetIn(in QueryStruct query)
    {
        // In the order of the bits.
        ReadOnlySpan<bool> isSet =
        [
            query.Source != 0, query.Targets.Count != 0, query.ClosedEdges.Count != 0, query.ClosedNodes.Count != 0, query.SafeEdges.Count != 0,
            query.AllowStranding != 0, query.Failing != 0, query.Failures != 0, query.Timing != 0, query.Greedy != 0, query.Horizon != 0,
            query.Reach != 0, query.Limit != 0, query.Method is not null, query.Device is not null, query.Along.Count != 0,
            query.Probabilities.Count != 0, query.Failed.Count != 0, query.AfterSteps.Count != 0, query.Oracle is not null, query.Second != 0,
            query.Changes != 0, query.MoreChanges != 0, query.Neighbourhood != 0, query.Scope != 0, query.Sources.Count != 0,
            query.DemandFrom.Count != 0, query.DemandTo.Count != 0, query.Demand.Count != 0, query.DemandFile is not null,
            query.Groups.Count != 0, query.Candidates.Count != 0, query.TwoWay != 0, query.Parts.Count != 0,
            query.Notice != 0, query.GroupNames.Count != 0, query.DemandColumns.Count != 0,
        ];
        long bits = 0;
        for (int bit = 0; bit < isSet.Length; bit++)
            bits |= isSet[bit] ? 1L << bit : 0;
        return (Members)bits;
    }

    /// <summary>As byway.h spells them.</summary>
    public static string Of(Members members) => string.Join(" or ", Enum.GetValues<Members>()
        .Where(member => long.IsPow2((long)member) && members.HasFlag(member))
        .Select(member => JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString())));
}
