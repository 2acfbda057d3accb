using System.Runtime.InteropServices;
using System.Text;
using Byway.Formats;

namespace Byway.Native;

/// <summary>BYWAY_CRITICAL, whole or in parts.</summary>
internal static class Critical
{
    public const Members Takes = Members.To | Members.SafeEdges | Members.Failing | Members.TwoWay | Members.Groups | Members.Candidates | Members.Limit
        | Members.DemandFrom | Members.DemandTo | Members.Demand | Members.DemandFile | Members.DemandColumns | Members.Parts
        | Members.GroupNames;

    public static Result Rank(GraphHandle subject, Query query)
    {
        var graph = subject.Graph;
        var (shared, targets) = (query.Options, query.Targets);
        var named = NamedGroups(query, graph.EdgeCount);
        var options = new CriticalityOptions(shared) {
            SafeEdges = shared.SafeEdges,
            Demands = Demands(subject, query),
            Failing = query.Failing,
            TwoWay = Caller.Flag(query.Given.TwoWay, "two_way"),
            Groups = query.Given.Groups.CopyOrNull("groups"),
            RiskGroups = named?.Edges,
            Candidates = query.Given.Candidates.CopyOrNull("candidates"),
            Limit = query.Given.Limit == 0 ? Length.Infinite : query.Limit,
            Destinations = targets.Length == 0 ? null : targets,
        };
        var parts = query.Given.Parts.Span("parts");
        if (!parts.IsEmpty && targets.Length > 0)
            throw new CallException(Status.Argument, "BYWAY_CRITICAL takes targets or parts, not both.");
        var merged = parts.IsEmpty ? null : CriticalPart.Merge(parts, graph, options);
        var criticality = new Criticality(graph, options, merged?.Damages);
        int[] destinations = merged?.Destinations ?? [.. (options.Destinations ?? Enumerable.Range(0, graph.NodeCount)).Distinct().Order()];
        return Of(criticality.Rows)
            .List("groups", 1, _ => Of(criticality.Groups))
            .Texts("group_name", named?.Names.Count ?? 0, group => named!.Names[group])
            .Length("served_demand", criticality.ServedDemand)
            .Length("unserved_demand", criticality.UnservedDemand)
            .Length("served_over_limit", criticality.DemandOverLimit)
            .Length("total_cost", criticality.TotalCost)
            .Ints("destinations", ImmutableCollectionsMarshal.AsImmutableArray(destinations))
            .Bytes("part", () => new CriticalPart(destinations, criticality.Damages).Pack(graph, options));
    }

    private static RiskGroups? NamedGroups(Query query, int edgeCount)
    {
        var texts = query.Given.GroupNames.Span("group_names");
        if (texts.IsEmpty)
            return null;
        return Encoding.UTF8.GetString(texts).Split('\0') is [.. var cells, ""] && cells.Length == edgeCount
            ? RiskGroups.Of(cells)
            : throw new CallException(Status.Argument, $"group_names must hold {edgeCount} texts, each ended by a zero byte.");
    }

    private static IReadOnlyList<Demand>? Demands(GraphHandle subject, Query query)
    {
        int[] from = query.Given.DemandFrom.Copy("demand_from"), to = query.Given.DemandTo.Copy("demand_to");
        var amounts = ArrayGraph.Lengths(query.Given.Demand.Span("demand"), "demand");
        if (from.Length != amounts.Count || to.Length != amounts.Count)
            throw new CallException(Status.Argument, $"demand_from, demand_to and demand have {from.Length}, {to.Length} and {amounts.Count} entries.");
        if (query.DemandFile is { } file)
            return amounts.Count == 0 ? subject.File.Resolve(file) : throw new CallException(Status.Argument, "BYWAY_CRITICAL takes demand or demand_file, not both.");
        if (amounts.Count > 0)
            return [.. from.Select((origin, i) => new Demand(origin, to[i], amounts[i]))];
        return subject.Network?.Demands is { Count: > 0 } own ? own : null;
    }

    private static Result Of(IReadOnlyList<CriticalityRow> rows) => new Result()
        .Ints("failed", rows.Count, i => rows[i].Failed)
        .Ints("group", rows.Count, i => rows[i].Group)
        .Lengths("added_cost", rows.Count, i => rows[i].AddedCost)
        .Lengths("cut_off_demand", rows.Count, i => rows[i].CutOffDemand)
        .Lengths("own_demand", rows.Count, i => rows[i].OwnDemand)
        .Lengths("demand_over_limit", rows.Count, i => rows[i].DemandOverLimit)
        .Lengths("flow", rows.Count, i => rows[i].Flow)
        .Lengths("worst_length", rows.Count, i => rows[i].WorstLength)
        .Ints("worst_from", rows.Count, i => rows[i].WorstPair?.From)
        .Ints("worst_to", rows.Count, i => rows[i].WorstPair?.To)
        .Lengths("worst_before", rows.Count, i => rows[i].WorstPair?.Before)
        .Lengths("worst_after", rows.Count, i => rows[i].WorstPair?.After);
}
