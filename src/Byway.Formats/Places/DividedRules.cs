using Byway.Graphs;

namespace Byway.Formats;

/// <summary>Traffic rules of a network, put into the edges of one in which some of its roads are divided.</summary>
/// <param name="before">The edges that the rules name.</param>
/// <param name="after">The edges that they have become. Nodes keep their numbers.</param>
/// <param name="partsOf">An earlier edge's parts, from its first end to its second.</param>
/// <param name="edgesBetween">The earlier edges that lead from one node to another.</param>
internal sealed class DividedRules(
    EdgeLayout before,
    EdgeLayout after,
    Func<int, int[]> partsOf,
    Func<int, int, List<int>> edgesBetween
)
{
    public TrafficRules Of(TrafficRules rules) =>
        rules with
        {
            Bans = [.. rules.Bans.SelectMany(Of)],
            LocalEdges = [.. rules.LocalEdges.SelectMany(partsOf)],
        };

    private IEnumerable<Ban> Of(Ban ban)
    {
        if (!ban.OfEdges)
        {
            var steps = ban.Items.Zip(ban.Items.Skip(1), edgesBetween).ToList();
            return steps.SelectMany(edges => edges).Any(IsDivided)
                ? Choices(steps).SelectMany(edges => From(ban.Items[0], ban, edges))
                : [ban];
        }
        if (!ban.Items.Any(IsDivided))
            return [ban with { Items = Array.ConvertAll(ban.Items, edge => partsOf(edge)[0]) }];
        int[] starts = ban.Start >= 0 ? [ban.Start] : [before.From[ban.Items[0]], before.To[ban.Items[0]]];
        return starts.Distinct().SelectMany(start => From(start, ban, ban.Items));
    }

    private static IEnumerable<int[]> Choices(List<List<int>> steps) =>
        steps.Aggregate<List<int>, IEnumerable<int[]>>(
            [
                [],
            ],
            (walks, edges) => walks.SelectMany(walk => edges.Select(int[] (edge) => [.. walk, edge]))
        );

    private bool IsDivided(int edge) => partsOf(edge).Length > 1;

    /// <summary>
    /// A turn binds whoever makes it, also from a place on its first edge or to one on its last. So those count by one
    /// part.
    /// </summary>
    private List<Ban> From(int start, Ban ban, int[] edges)
    {
        var driven = new List<(int Edge, int Start)[]>();
        foreach (int edge in edges)
        {
            if (before.From[edge] != start && before.To[edge] != start)
                return [];
            int[] parts = before.From[edge] == start ? partsOf(edge) : [.. Enumerable.Reverse(partsOf(edge))];
            var steps = new (int Edge, int Start)[parts.Length];
            for (int i = 0; i < parts.Length; i++)
            {
                steps[i] = (parts[i], start);
                start ^= after.From[parts[i]] ^ after.To[parts[i]];
            }
            driven.Add(steps);
        }

        Ban Along((int Edge, int Start)[] steps) =>
            ban with
            {
                Items = [.. steps.Select(step => step.Edge)],
                OfEdges = true,
                Start = steps[0].Start,
            };
        return driven is [var only]
            ? [.. only.Select(step => Along([step]))]
            : [Along([driven[0][^1], .. driven[1..^1].SelectMany(steps => steps), driven[^1][0]])];
    }
}
