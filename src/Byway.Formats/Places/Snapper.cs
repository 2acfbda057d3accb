using System.Globalization;

namespace Byway.Formats;

/// <summary>Finds where a place joins a network: at a node, or at the nearest point of a road.</summary>
/// <param name="boxes">Of the nodes, or of the rows.</param>
internal abstract class Snapper(Box[] boxes)
{
    // A village may lie some way from any road, and a town far from any node of a backbone. A place that is further off
    // than both of these, the second a share of the network's extent, is a mistake.
    private const double AlwaysNearKilometres = 5;
    private const double NearShareOfExtent = 0.25;

    /// <summary>A place that is nearer than this to a bridge is on it.</summary>
    protected const double OnBridgeKilometres = 0.015;

    /// <summary>The furthest that a place may lie from the network.</summary>
    public virtual double ReachKilometres => Math.Max(AlwaysNearKilometres, NearShareOfExtent * ExtentKilometres);

    protected BoxTree Tree { get; } = new(boxes);

    protected virtual double ExtentKilometres => Tree.Bounds.SouthWest.KilometresTo(Tree.Bounds.NorthEast);

    /// <summary>The place that <c>@LAT,LON</c> names; null for any other text.</summary>
    public static Point? PlaceIn(string name) =>
        name.StartsWith('@')
        && name[1..].Split(',') is [var north, var east]
        && double.TryParse(north, NumberStyles.Float, CultureInfo.InvariantCulture, out double latitude)
        && double.TryParse(east, NumberStyles.Float, CultureInfo.InvariantCulture, out double longitude)
        && new Point(longitude, latitude) is { CouldBeDegrees: true } place
            ? place
            : null;

    /// <summary>"35.2 m" or "1.4 km".</summary>
    public static string Distance(double kilometres) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{(kilometres < 1 ? 1000 * kilometres : kilometres):0.#} {(kilometres < 1 ? "m" : "km")}"
        );

    /// <summary>Null if the network has nothing to join.</summary>
    public abstract Landing? Nearest(Point place);

    /// <summary>The point in mid-road that has this id; null if there is none.</summary>
    public virtual RoadCut? CutCalled(string name) => null;
}

/// <summary>Where a place joins a network.</summary>
/// <param name="Kilometres">How far that is from the place.</param>
/// <param name="Node">The node there, or -1 in mid-road.</param>
/// <param name="Cut">In mid-road, where the road would have to be divided.</param>
internal sealed record Landing(double Kilometres, int Node, RoadCut? Cut = null)
{
    /// <summary>True if one cannot drive both to it and from it, by way of the main network.</summary>
    public bool IsCutOff { get; init; }

    /// <summary>A sentence about the main network, if there is anything to say.</summary>
    public string? Remark { get; init; }
}

/// <summary>Snaps to the nearest node that has an edge. An edge of such a network need not follow the ground.</summary>
internal sealed class NodeSnapper(Coordinates coordinates, EdgeLayout edges, int nodeCount)
    : Snapper(Boxes(coordinates, edges, nodeCount))
{
    public override Landing? Nearest(Point place)
    {
        var plane = new LocalPlane(place);
        int node = Tree.Nearest(plane, node => plane.DistanceTo(Box.Empty.With(coordinates[node])));
        return node < 0 ? null : new Landing(place.KilometresTo(coordinates[node]), node);
    }

    private static Box[] Boxes(Coordinates coordinates, EdgeLayout edges, int nodeCount)
    {
        var boxes = new Box[nodeCount];
        Array.Fill(boxes, Box.Empty);
        foreach (int edge in Enumerable.Range(0, edges.Count).Where(edge => edges.WaysOf(edge) != Ways.None))
        {
            foreach (int node in (ReadOnlySpan<int>)[edges.From[edge], edges.To[edge]])
                boxes[node] = coordinates[node].IsKnown ? Box.Empty.With(coordinates[node]) : Box.Empty;
        }
        return boxes;
    }
}
