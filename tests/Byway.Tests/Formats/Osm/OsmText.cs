using System.Globalization;
using System.Security;
using Byway.Formats;

namespace Byway.Tests;

/// <summary>
/// Small synthetic maps. Node RC lies in row R and column C of a grid at the equator, 111.195 m apart. Nodes from 900
/// are cut off.
/// </summary>
internal static class OsmText
{
    /// <param name="lines">
    /// Ways as "w1 11 12 oneway=yes", residential unless they say otherwise; a node's tags as "n12 barrier=gate";
    /// relations as "r1 no_left_turn w1@from n12@via w2@to except=bus". An empty value takes a tag away.
    /// </param>
    public static string Xml(params IEnumerable<string> lines)
    {
        var items = lines.Select(line => line.Split(' ')).ToLookup(words => words[0][0]);
        var nodes = items['w']
            .SelectMany(Refs)
            .Distinct()
            .Where(id => id < 900)
            .Order()
            .Select(id => Node(id, items['n'].FirstOrDefault(words => words[0] == $"n{id}")));
        var others = items['w'].Select(Way).Concat(items['r'].Select(Relation));
        return string.Join('\n', ["<osm version='0.6'>", .. nodes, .. others, "</osm>"]);
    }

    public static Network Map(params string[] lines) => Networks.Read(Xml(lines));

    public static Network Map(RoadProfile profile, params string[] lines) =>
        Networks.Read(Xml(lines), new() { Profile = profile });

    /// <summary>The ids of the local rows, as "way/1/1 way/2/1".</summary>
    public static string LocalRows(this Network network) =>
        string.Join(' ', network.Restrictions!.LocalRows.Select(network.Data.RowId));

    /// <summary>The nodes of the shortest route, as "11 12 22"; null if there is none.</summary>
    public static string? Drive(this Network network, int from, int to) =>
        ShortestRoutes.Between(network.Graph, network.FindNode($"{from}"), network.FindNode($"{to}")) is { } route
            ? string.Join(' ', route.Nodes.Select(network.NodeId))
            : null;

    private static IEnumerable<int> Refs(string[] words) =>
        words.Where(word => word.All(char.IsAsciiDigit)).Select(word => int.Parse(word, CultureInfo.InvariantCulture));

    private static string Node(int id, string[]? words)
    {
        string start = string.Create(
            CultureInfo.InvariantCulture,
            $"<node id='{id}' lat='{id / 10 / 1000.0}' lon='{id % 10 / 1000.0}'"
        );
        return words is null ? start + "/>" : $"{start}>{Tags(words)}</node>";
    }

    private static string Way(string[] words)
    {
        string nodes = string.Concat(Refs(words).Select(id => $"<nd ref='{id}'/>"));
        return $"<way id='{words[0][1..]}'>{nodes}{Tags(["highway=residential", .. words])}</way>";
    }

    private static string Relation(string[] words)
    {
        var members = words
            .Select(word => word.Split('@'))
            .Where(parts => parts is [_, "from" or "via" or "to"])
            .Select(parts =>
                $"<member type='{(parts[0][0] == 'n' ? "node" : "way")}' ref='{parts[0][1..]}' role='{parts[1]}'/>"
            );
        string restriction = words[1].Contains('=') ? "" : $"restriction={words[1]}";
        string tags = Tags(["type=restriction", restriction, .. words]);
        return $"<relation id='{words[0][1..]}'>{string.Concat(members)}{tags}</relation>";
    }

    // The last value of a key counts, and ~ stands for a space.
    private static string Tags(string[] words) =>
        string.Concat(
            words
                .Select(word => word.Split('='))
                .Where(tag => tag.Length == 2)
                .GroupBy(tag => tag[0])
                .Where(tag => tag.Last()[1].Length > 0)
                .Select(tag => $"<tag k='{tag.Key}' v='{SecurityElement.Escape(tag.Last()[1].Replace('~', ' '))}'/>")
        );
}
