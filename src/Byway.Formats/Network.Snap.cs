namespace Byway.Formats;

/// <summary>A place as the user wrote it, the node that stands for it, and how far apart they are.</summary>
internal sealed record Snap(string Place, int Node, Length Metres);

// From places to nodes.
public sealed partial class Network
{
    // Among the notes on a long list of places, the few that matter would be lost.
    private const int PlacesAlwaysNoted = 6;
    private const double NotableKilometres = 0.2;

    private const double BeyondTheMapKilometres = 100;

    private readonly Lazy<Snapper> _snapper;
    private readonly OrderedDictionary<string, Snap> _snaps = [];

    /// <summary>The places that were looked up so far.</summary>
    internal List<Snap> Snaps
    {
        get
        {
            lock (_notes)
                return [.. _snaps.Values];
        }
    }

    /// <summary>Null unless the name was looked up as a place.</summary>
    internal Snap? SnapOf(string name)
    {
        lock (_notes)
            return _snaps.GetValueOrDefault(name);
    }

    private Snap Snap(string name)
    {
        if (Snapper.PlaceIn(name) is not { } place)
            throw new BywayException($"No node {name.Quoted()} in {Name}. A place is written @LAT,LON in degrees, as in @40.758,-73.985.");
        if (Data.Coordinates is not { AreDegrees: true } coordinates)
            throw new BywayException($"{name} needs the nodes' longitudes and latitudes, and {Name} has none. Give them with {OptionName.Coordinates}.");
        var (nearest, kilometres, remark) = _snapper.Value.Nearest(place);
        if (nearest < 0)
            throw new BywayException($"No node of {Name} has both coordinates and an edge, so none is near {name}.");
        if (Data.Map is not null && kilometres > BeyondTheMapKilometres)
        {
            bool swapped = _snapper.Value.Nearest(new Point(place.Y, place.X)).Kilometres <= BeyondTheMapKilometres;
            throw new BywayException($"{name} is {Snapper.Distance(kilometres)} from the nearest road of {Name}.{(swapped ? " The latitude comes first." : "")}");
        }
        if (coordinates.DegreesWereAssumed)
            Note(Coordinates.Assumption);

        var snap = new Snap(name, nearest, Math.Round(1000 * kilometres, 1));
        lock (_notes)
        {
            _snaps.TryAdd(name, snap);
            Note(_snaps.Count <= PlacesAlwaysNoted || kilometres > NotableKilometres
                ? $"{name} is {Snapper.Distance(kilometres)} from the nearest node, {NodeId(nearest).Quoted()}, which is used. {remark}".TrimEnd()
                : $"Further places are noted only if they are over {Snapper.Distance(NotableKilometres)} from their node.");
        }
        return snap;
    }

    // A map's scraps come from cutting it out and from leaving out private roads. In any other file they are meant.
    private Snapper CreateSnapper()
    {
        var used = new bool[NodeCount];
        for (int edge = 0; edge < EdgeCount; edge++)
            used[Edges.From[edge]] = used[Edges.To[edge]] = true;
        return new Snapper(node => Data.Coordinates![node], used, Data.Map is null ? null : new Structure(this, default).MainComponent());
    }
}
