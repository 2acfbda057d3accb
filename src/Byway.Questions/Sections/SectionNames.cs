namespace Byway.Questions;

/// <summary>Names the sections of one ranking by road and ends, each differently.</summary>
internal sealed class SectionNames(OpenRoads roads, Surroundings surroundings)
{
    /// <summary>A name or a number stands for a line only if it covers this share of it.</summary>
    private const double LeastCover = 0.25;

    /// <summary>A name is preferred to a number unless it covers less than this share of what that does.</summary>
    private const double NameOverNumber = 0.8;

    /// <summary>A line that is shorter is at a cross street, and does not lead away from it.</summary>
    private const double SpotMetres = 200;

    /// <summary>A street is at the end of a line within this distance, which reaches across a roundabout.</summary>
    private const double CrossStreetMetres = 150;

    /// <summary>A street that is further off does not say where a line is.</summary>
    private const double NearStreetMetres = 3000;

    private readonly Dictionary<string, int> _uses = [];

    public string Of(RoadLine line)
    {
        string? first = null;

        // A road with two numbers has a semicolon between them on a map.
        foreach (string name in Choices(line).Select(choice => choice.Replace(';', '/')))
        {
            first ??= name;
            if (_uses.TryAdd(name, 1))
                return name;
        }
        string numbered;
        do
        {
            numbered = $"{first}, part {++_uses[first!]}";
        } while (!_uses.TryAdd(numbered, 1));
        return numbered;
    }

    private static string Preposition(bool isNamed, double metres) =>
        (isNamed, metres) switch
        {
            (false, _) => "off",
            (true, < SpotMetres) => "at",
            _ => "from",
        };

    private static string Whereabouts(NearbyPlace? start, NearbyPlace? end) =>
        (start is null || end?.Metres < start.Value.Metres ? end : start)?.Whereabouts ?? "";

    /// <summary>At least one, the best first.</summary>
    private IEnumerable<string> Choices(RoadLine line)
    {
        double metres = line.Edges.Sum(roads.Metres);
        string? name = RoadName(line, metres);
        string road = name ?? $"the {Commonest(line, roads.Streets.KindOf).Text}";
        var start = surroundings.PlaceNear(line.Nodes[0], metres / 2);
        var end = surroundings.PlaceNear(line.Nodes[^1], metres / 2);

        // A short line half way between two places does not lead from one to the other.
        if (start is { } from && end is { } to && from.IsApartFrom(to) && metres >= Math.Max(from.Metres, to.Metres))
            yield return $"{road}, {from.Name} to {to.Name}";

        HashSet<int> edges = [.. line.Edges];
        HashSet<string> own = name is null ? [] : [name, .. line.Edges.SelectMany(roads.NamesOf)];
        double reach = Math.Max(CrossStreetMetres, metres / 4);
        string? before = surroundings.CrossStreet(line.Nodes[0], reach, barred: edges, own);
        string? after = surroundings.CrossStreet(line.Nodes[^1], reach, barred: edges, own);
        if (before is not null && after == before)
            after = surroundings.CrossStreet(line.Nodes[^1], reach: 0, barred: edges, [.. own, before]) ?? before;
        string where = Whereabouts(start, end);
        if (before is not null && after is not null && before != after)
            yield return $"{road}, {before} to {after}{(where.Length > 0 ? "," : "")}{where}";
        else if (before is not null && after is null && end?.Metres <= metres / 2)
            yield return $"{road}, {before} to {end.Value.Name}";
        else if (before is null && after is not null && start?.Metres <= metres / 2)
            yield return $"{road}, {start.Value.Name} to {after}";
        else if ((before ?? after) is { } street)
            yield return $"{road} {Preposition(isNamed: name is not null, metres)} {street}{where}";
        else if (where.Length > 0)
            yield return road + where;
        else if (surroundings.CrossStreet(line.Nodes[0], NearStreetMetres, barred: [], own) is { } nearest)
            yield return $"{road} near {nearest}";
        else
            yield return name ?? $"{road} {ByIds(line)}";
    }

    /// <summary>Where nothing has a name, the user still knows the edges by their ids.</summary>
    private string ByIds(RoadLine line) =>
        line.Edges is [int only]
            ? $"at {roads.Network.EdgeId(only)}"
            : $"from {roads.Network.EdgeId(line.Edges[0])} to {roads.Network.EdgeId(line.Edges[^1])}";

    /// <summary>A main road changes its name from village to village, and keeps its number.</summary>
    private string? RoadName(RoadLine line, double metres)
    {
        var name = Commonest(line, roads.Network.EdgeName);
        var number = Commonest(line, roads.Streets.NumberOf);
        var best = name.Metres >= NameOverNumber * number.Metres ? name : number;
        return best.Metres >= LeastCover * metres ? best.Text : null;
    }

    /// <summary>The text that covers most of a line, and how much. Null if no edge has any.</summary>
    private (string? Text, double Metres) Commonest(RoadLine line, Func<int, string?> textOf) =>
        line
            .Edges.GroupBy(textOf)
            .Where(edges => edges.Key is not null)
            .Select(edges => (Text: edges.Key, Metres: edges.Sum(roads.Metres)))
            .OrderByDescending(cover => cover.Metres)
            .FirstOrDefault();
}
