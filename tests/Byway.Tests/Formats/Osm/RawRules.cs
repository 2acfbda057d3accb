using Byway.Formats;

namespace Byway.Tests;

/// <summary>
/// Checks walks against the relations of a map as they are written. It shares no code with the reader.
/// </summary>
internal sealed class RawRules
{
    private readonly Dictionary<string, (string[] Nodes, Dictionary<string, string> Tags)> _ways = [];
    private readonly List<(string Id, Dictionary<string, string> Tags, ILookup<string, string> Members)> _relations =
    [];

    /// <param name="opl">Lines in osmium's text format, with via ways in the order of driving.</param>
    public RawRules(IEnumerable<string> opl)
    {
        foreach (string[] fields in opl.Where(line => line is ['w' or 'r', ..]).Select(line => line.Split(' ')))
        {
            string[] Items(char field) =>
                fields.Single(text => text[0] == field)[1..].Split(',', StringSplitOptions.RemoveEmptyEntries);
            var tags = Items('T').Select(tag => tag.Split('=')).ToDictionary(tag => tag[0], tag => tag[1]);
            if (fields[0][0] == 'w')
            {
                _ways[fields[0]] = (Items('N'), tags);
            }
            else if (tags.GetValueOrDefault("type", "").Split(':')[0] == "restriction")
            {
                _relations.Add(
                    (
                        fields[0],
                        tags,
                        Items('M')
                            .Select(member => member.Split('@'))
                            .ToLookup(member => member[1], member => member[0])
                    )
                );
            }
        }
    }

    public int Ways => _ways.Count;

    public int Highways => _ways.Values.Count(way => way.Tags.ContainsKey("highway"));

    public int Restrictions => _relations.Count;

    public static RawRules Of(string path) =>
        new(Osmium.Run("cat", path, "-f", "opl,add_metadata=false").AsSpan().Decoded().Split('\n'));

    /// <summary>
    /// Returns what finds the first rule that a walk breaks. The network tells only each edge's way and ends.
    /// </summary>
    public Func<int, IEnumerable<int>, string?> CheckerFor(Network network)
    {
        var graph = network.Graph;
        string[] ways = [.. network.EdgeIds().Select(id => "w" + id.Split('/')[1])];
        string[] nodes = [.. Enumerable.Range(0, network.NodeCount).Select(node => "n" + network.NodeId(node))];
        var exits = Enumerable
            .Range(0, network.EdgeCount)
            .Select(graph.GetEdge)
            .SelectMany(
                (edge, index) =>
                    (IEnumerable<(string, string)>)
                        [
                            (ways[index], nodes[edge.From]),
                            (ways[index], nodes[edge.Backward.IsFinite ? edge.To : edge.From]),
                        ]
            )
            .ToHashSet();
        // Nobody can be made to take a road that cars cannot enter.
        var rules = Rules()
            .Where(rule => exits.Contains((rule.To, rule.Nodes[^1])))
            .ToLookup(rule => (rule.From, rule.Nodes[0]));

        // Walks share most of their steps, so each is looked up once.
        var known = new Step?[2 * network.EdgeCount];
        Step NewStep(int edge, int from)
        {
            string to = nodes[graph.Opposite(edge, from)];
            return new Step(
                edge,
                ways[edge],
                to,
                IsWrongWay(ways[edge], nodes[from], to),
                [.. rules[(ways[edge], to)]]
            );
        }
        return (node, edges) =>
        {
            List<Step> steps = [];
            foreach (int edge in edges)
            {
                steps.Add(known[(2 * edge) + (graph.From[edge] == node ? 0 : 1)] ??= NewStep(edge, node));
                node = graph.Opposite(edge, node);
            }
            string? broken = steps.Find(step => step.IsWrongWay)?.Way;
            for (int at = 0; at < steps.Count; at++)
            {
                foreach (var rule in steps[at].RulesAhead)
                    broken ??= Breaks(rule, steps, at) ? rule.Id : null;
            }
            return broken;
        };
    }

    private static bool Breaks(Rule rule, List<Step> steps, int at)
    {
        int next = at + 1;
        for (int reached = 0; next < steps.Count && reached < rule.Nodes.Length - 1; next++)
        {
            int further = Array.IndexOf(rule.Nodes, steps[next].To, reached + 1);
            if (further < 0 || steps[next].Way != rule.Vias[reached])
                return rule.IsOnly;
            reached = further;
        }
        return next < steps.Count
            && rule.IsOnly
                != (
                    steps[next].Way == rule.To
                    && (rule.From != rule.To || rule.Vias.Length > 0 || steps[next].Edge == steps[at].Edge)
                );
    }

    private bool IsWrongWay(string way, string from, string to)
    {
        var (nodes, tags) = _ways[way];
        int order = Array.LastIndexOf(nodes, to) - Array.IndexOf(nodes, from);
        int back = Array.LastIndexOf(nodes, from) - Array.IndexOf(nodes, to);
        return tags.GetValueOrDefault("oneway") switch
        {
            "yes" => order <= 0,
            "-1" => back <= 0,
            _ => false,
        };
    }

    private IEnumerable<Rule> Rules()
    {
        foreach (var (id, tags, members) in _relations)
        {
            if (
                !tags.TryGetValue("restriction", out string? kind)
                || tags.GetValueOrDefault("except", "").Contains("motorcar")
                || tags.ContainsKey("hour_on")
                || tags.ContainsKey("time")
            )
            {
                continue;
            }

            foreach (var (from, to) in members["from"].SelectMany(from => members["to"].Select(to => (from, to))))
            {
                string[] vias = [.. members["via"]];
                if (vias.Length == 0 || vias.Append(from).Any(member => member[0] == 'w' && !_ways.ContainsKey(member)))
                    continue;
                List<string> nodes =
                    [vias[0][0] == 'n' ? vias[0] : _ways[vias[0]].Nodes.First(_ways[from].Nodes.Contains)],
                    segments = [];
                foreach (string via in vias.Where(via => via[0] == 'w'))
                {
                    string[] own = _ways[via].Nodes;
                    nodes.AddRange((own[0] == nodes[^1] ? own : Enumerable.Reverse(own)).Skip(1));
                    segments.AddRange(Enumerable.Repeat(via, own.Length - 1));
                }
                yield return new Rule(
                    id,
                    kind.StartsWith("only_", StringComparison.Ordinal),
                    from,
                    [.. nodes],
                    [.. segments],
                    to
                );
            }
        }
    }

    private sealed record Step(int Edge, string Way, string To, bool IsWrongWay, Rule[] RulesAhead);

    /// <summary>
    /// The nodes run from the end of <c>from</c> to the start of <c>to</c>, and the vias give the way after each.
    /// </summary>
    private sealed record Rule(string Id, bool IsOnly, string From, string[] Nodes, string[] Vias, string To);
}
