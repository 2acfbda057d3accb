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

    private readonly Dictionary<string, int> _uses = [];

    public string Of(RoadLine line)
    {
        string? first = null;
        foreach (string name in Choices(line))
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

    private static string Whereabouts(NearbyPlace? start, NearbyPlace? end) =>
        (start is null || end?.Metres < start.Value.Metres ? end : start) is { } place
            ? $" {(place.IsAround ? "in" : "near")} {place.Name}"
            : "";

    /// <summary>At least one, the best first.</summary>
    private IEnumerable<string> Choices(RoadLine line)
    {
        double metres = line.Edges.Sum(roads.Metres);
        string? name = RoadName(line, metres);
        string road = name ?? $"the {Commonest(line, roads.Streets.KindOf).Text}";
        var start = surroundings.PlaceNear(line.Nodes[0], metres / 2);
        var end = surroundings.PlaceNear(line.Nodes[^1], metres / 2);

        // A short line half way between two places does not lead from one to the other.
        if (start is { } from && end is { } to && from.Name != to.Name && metres >= Math.Max(from.Metres, to.Metres))
            yield return $"{road}, {from.Name} to {to.Name}";

        HashSet<int> edges = [.. line.Edges];
        HashSet<string> own = name is null ? [] : [name, .. line.Edges.SelectMany(roads.NamesOf)];
        string? before = surroundings.CrossStreet(line.Nodes[0], edges, own);
        string? after = surroundings.CrossStreet(line.Nodes[^1], edges, own);
        string where = Whereabouts(start, end);
        if (before is not null && after is not null && before != after)
            yield return $"{road}, {before} to {after}{(where.Length > 0 ? "," : "")}{where}";
        else if ((before ?? after) is { } street)
            yield return $"{road} {(name is null ? "off" : metres < SpotMetres ? "at" : "from")} {street}{where}";
        else if (name is null && where.Length == 0 && roads.Streets.Near(line.Nodes[0]) is { } nearest)
            yield return $"{road} near {nearest}";
        else
            yield return road + where;
    }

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
