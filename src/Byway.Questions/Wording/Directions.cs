using Byway.Formats;

namespace Byway.Questions;

/// <summary>
/// Routes and closures in a driver's names, for a network whose nodes are mere numbers and whose edges are streets.
/// </summary>
internal sealed class Directions(DisplayNames names, Streets streets)
{
    private const int LineWidth = 110;
    private const int StreetsInBrief = 4;
    private const int LinkMetres = 40;

    /// <summary>
    /// "High Street", "High Street / Mill Lane" at a junction, or "a road off High Street"; null if no street is near.
    /// </summary>
    public string? Place(int node)
    {
        if (streets.At(node) is [_, ..] meeting)
            return string.Join(" / ", meeting.Take(2));
        return streets.Near(node) is { } street ? $"a road off {street}" : null;
    }

    /// <summary>An edge's name, or else what and where it is: "the slip road off High Street".</summary>
    public string Road(int edge, int enteredAt)
    {
        if (names.Network.EdgeName(edge) is { } name)
            return name;
        string kind = $"the {streets.KindOf(edge)}";
        return streets.Near(enteredAt) is { } street ? $"{kind} off {street}" : kind;
    }

    /// <summary>"between Mill Lane and Church Road": the part of the route that these edges lie on.</summary>
    public string Section(Route route, int first, int last)
    {
        string? name = names.Network.EdgeName(route.Edges[first]);
        string? before = FirstCrossing(route.Nodes.Take(first + 1).Reverse(), name);
        string? after = FirstCrossing(route.Nodes.Skip(last + 1), name, before);
        return $"between {before ?? "the start"} and {after ?? "the destination"}";
    }

    /// <summary>"turn off at Mill Lane": what to do at a position of the route in order to take the detour.</summary>
    public string Turn(Route route, int position, Route detour)
    {
        if (position == 0)
            return "set off another way";
        int node = route.Nodes[position];
        string? current = names.Network.EdgeName(route.Edges[position - 1]);
        string? planned = names.Network.EdgeName(route.Edges[position]);
        if (detour.Edges[0] == route.Edges[position - 1])
            return Crossing(node, current, planned) is { } side ? $"turn round at {side}" : "turn round there";
        string? first = names.Network.EdgeName(detour.Edges[0]);
        if (first is not null && first != planned)
        {
            if (first == current)
                return $"stay on {first}";
            return current is null ? $"take {first}" : $"turn off at {first}";
        }

        if (Crossing(node, current, planned) is { } landmark)
            return $"turn off at {landmark}";
        string onto = first is null ? $" onto the {streets.KindOf(detour.Edges[0])}" : "";
        return $"turn off{onto} after {Distance(route, 0, position)}";
    }

    /// <summary>
    /// The stretches, with each scrap of unnamed road, as inside a junction, counted to the street before it.
    /// </summary>
    public List<Stretch> Legs(Route route)
    {
        var stretches = new List<Stretch>();
        foreach (var stretch in streets.Along(route))
        {
            bool isLink = stretch.Name is null && streets.Metres(route, stretch.First, stretch.End) < LinkMetres;
            if (stretches is [.., var last] && (isLink || last.Name == stretch.Name))
                stretches[^1] = last with { End = stretch.End };
            else
                stretches.Add(stretch);
        }
        return stretches;
    }

    /// <summary>The name or else the kind of each leg, and how far it goes.</summary>
    public IEnumerable<(string Name, string Distance)> Steps(Route route)
    {
        foreach (var (name, first, end) in Legs(route))
        {
            int longest = route.Edges[Enumerable.Range(first, end - first).MaxBy(route.StepTicks)];
            yield return (name ?? streets.KindOf(longest), Distance(route, first, end));
        }
    }

    /// <summary>The route's stretches with their lengths, as indented lines.</summary>
    public IEnumerable<string> Lines(Route route, string indent)
    {
        string line = "";
        foreach (var (name, distance) in Steps(route))
        {
            string step = $"{name} ({distance})";
            if (line.Length > 0 && line.Length + step.Length > LineWidth)
            {
                yield return $"{indent}{line} ->";
                line = "";
            }
            line += line.Length == 0 ? step : $" -> {step}";
        }
        yield return indent + line;
    }

    /// <summary>"via High Street, Mill Lane": the route's longest streets, in its order.</summary>
    public string Brief(Route route)
    {
        var named = streets
            .Along(route)
            .Where(stretch => stretch.Name is not null)
            .GroupBy(stretch => stretch.Name)
            .OrderByDescending(street => street.Sum(stretch => route.LengthOf(stretch.First, stretch.End).ToDouble()))
            .Take(StreetsInBrief)
            .OrderBy(street => street.First().First)
            .Select(street => street.Key)
            .ToList();
        return named.Count == 0 ? "by roads without a name" : $"via {string.Join(", ", named)}";
    }

    /// <summary>How far a part of a route is: in metres where those are known, and otherwise by the weight.</summary>
    public string Distance(Route route, int first, int end) =>
        streets.Metres(route, first, end) is { } metres
            ? Amounts.Spoken(metres, "m")
            : names.Length(route.LengthOf(first, end));

    private string? FirstCrossing(IEnumerable<int> nodes, params string?[] others) =>
        nodes.Select(node => Crossing(node, others)).FirstOrDefault(found => found is not null);

    /// <summary>A street at the node that is none of these.</summary>
    private string? Crossing(int node, params string?[] others) =>
        streets.At(node).Find(name => !others.Contains(name));
}
