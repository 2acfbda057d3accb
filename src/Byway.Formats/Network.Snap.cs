using Byway.Primitives;

namespace Byway.Formats;

// From places to nodes.
public sealed partial class Network
{
    // Among the notes on a long list of places, the few that matter would be lost.
    private const int PlacesAlwaysNoted = 6;
    internal const double NotableKilometres = 0.2;

    private readonly Lazy<Snapper> _snapper;
    private readonly OrderedDictionary<string, SnappedPlace> _snaps = [];

    /// <summary>The places that were looked up so far.</summary>
    internal List<SnappedPlace> Snaps
    {
        get
        {
            lock (_notes)
                return [.. _snaps.Values];
        }
    }

    /// <summary>From the nodes' coordinates to those of places; null if there is no way.</summary>
    internal Func<Point, Point>? ToDegrees => Data.Coordinates?.KnownSystem?.To(CoordinateSystem.Wgs84);

    /// <summary>Null unless the network is a GIS layer.</summary>
    internal LineSnapper? LineSnapper => Data.Layer is null ? null : (LineSnapper)_snapper.Value;

    /// <summary>The node for <c>@LAT,LON</c>, and how far off it is.</summary>
    /// <remarks>
    /// On a map or a GIS layer that is the nearest point of a road if <see cref="WithPlaces"/> has made it a node, and
    /// otherwise the nearer end of that road. In any other network it is the nearest node.
    /// </remarks>
    /// <exception cref="BywayException">
    /// The text is no place, the network has no degrees, or the place lies far outside it.
    /// </exception>
    public SnappedPlace FindPlace(string place)
    {
        ArgumentNullException.ThrowIfNull(place);
        if (SnapOf(place) is { } known)
            return known;
        var (snap, landing, isExact) = Snap(place);
        double kilometres = snap.Metres.ToDouble() / 1000;
        string remark = landing.Remark is { Length: > 0 } sentence ? $" {sentence}" : "";
        Message note = $"{place} is {Snapper.Distance(kilometres)} from {WhatWasFound(snap.Node, isExact)}{remark}";
        lock (_notes)
        {
            _snaps.TryAdd(place, snap);
            bool isNoted = _snaps.Count <= PlacesAlwaysNoted || kilometres > NotableKilometres || landing.IsCutOff;
            if (!isNoted)
            {
                string limit = Snapper.Distance(NotableKilometres);
                note = $"Further places are noted only if they are cut off, or over {limit} from the network.";
            }
            NoteOnLookUp(note);
        }
        return snap;
    }

    /// <summary>Null unless the name was looked up as a place.</summary>
    internal SnappedPlace? SnapOf(string name)
    {
        lock (_notes)
            return _snaps.GetValueOrDefault(name);
    }

    /// <summary>
    /// As <see cref="FindNode"/>, for a caller who knows the places by name and tells of their distances itself.
    /// </summary>
    /// <returns>The metres are null for a node that is named outright.</returns>
    internal (int Node, double? Metres) FindQuietly(string name)
    {
        if (!name.StartsWith('@') || NodesCalled(name).Count > 0)
            return (FindNode(name), null);
        var snap = Snap(name).Place;
        return (snap.Node, snap.Metres.ToDouble());
    }

    private (SnappedPlace Place, Landing Landing, bool IsExact) Snap(string place)
    {
        if (Snapper.PlaceIn(place) is not { } point)
        {
            throw new BywayException(
                $"No node {place.Quoted()} in {Name}. A place is written @LAT,LON in degrees, as in @40.758,-73.985."
            );
        }

        var coordinates = DegreesFor(place);
        var landing = Land(place, point);
        if (coordinates.DegreesWereAssumed)
            NoteOnLookUp(Coordinates.Assumption);
        var (node, isExact) = landing.Cut is { } cut ? NodeNear(cut) : (landing.Node, true);
        double kilometres = point.KilometresTo(ToDegrees!(coordinates[node]));
        return (new SnappedPlace(place, node, Math.Round(1000 * kilometres, 1), landing.IsCutOff), landing, isExact);
    }

    private Landing Land(string name, Point place)
    {
        var snapper = _snapper.Value;
        var landing = snapper.Nearest(place)
            ?? throw new BywayException($"No node of {Name} has both coordinates and an edge, so none is near {name}.");
        if (landing.Kilometres <= snapper.ReachKilometres)
            return landing;
        var swapped = new Point(place.Y, place.X);
        bool fitsSwapped = swapped.CouldBeDegrees && snapper.Nearest(swapped)!.Kilometres <= snapper.ReachKilometres;
        string nearest = HasRoads ? "road" : "node";
        string hint = fitsSwapped
            ? FormattableString.Invariant($" The latitude comes first. Did you mean @{place.X},{place.Y}?")
            : "";
        throw new BywayException(
            $"{name} is {Snapper.Distance(landing.Kilometres)} from the nearest {nearest} of {Name}.{hint}"
        );
    }

    private Coordinates DegreesFor(string place)
    {
        if (ToDegrees is not null)
            return Data.Coordinates!;
        if (Data.Coordinates?.System is { } system)
        {
            throw new BywayException(
                $"{place} cannot be found in {Name}, whose system is {system}: {system.Obstacle}. "
                    + "Save the layer in another system, or give the places as a layer in this one."
            );
        }
        string lack = Data.Coordinates is null ? "has none" : "has other coordinates";
        Message need = $"{place} needs the nodes' longitudes and latitudes, and {Name} {lack}.";
        throw new BywayException($"{need} Give them with {LoadOption.Coordinates}.");
    }

    private Message WhatWasFound(int node, bool isExact)
    {
        if (!HasRoads)
            return $"the nearest node, {NodeId(node).Quoted()}, which is used.";
        if (isExact)
            return "the nearest road.";
        Message advice = $"{LoadOption.Places} makes the nearest point a node.";
        return $"node {NodeId(node)}, the nearer end of the nearest road. {advice}";
    }

    private Snapper CreateSnapper()
    {
        if (Data.Map is { } map)
            return new RoadSnapper(map, Edges, FindMainRoads);
        return Data.Layer is null ? new NodeSnapper(Data.Coordinates!, Edges, NodeCount) : new LineSnapper(this);
    }

    private MainRoads FindMainRoads() =>
        new(
            _outline.Value.Graph,
            [.. _outline.Value.Rules.Bans.Where(ban => !ban.Penalty.IsFinite)],
            new Structure(this, default).MainComponent()
        );
}
