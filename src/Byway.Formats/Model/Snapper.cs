using System.Globalization;

namespace Byway.Formats;

/// <summary>Finds where a place joins a network.</summary>
/// <param name="pointOf">Where each candidate is.</param>
/// <param name="used">Per candidate: it has an edge. Any other is no way onto the network.</param>
/// <param name="main">Per candidate: it is in the main component. Null if that makes no difference.</param>
internal sealed class Snapper(Func<int, Point> pointOf, bool[] used, bool[]? main)
{
    /// <summary>How much further the main component may be and still win. Beyond that the place is on an island of its own.</summary>
    public const double MainPreferenceKilometres = 1;

    // A little less than the truth, so that it gives a lower bound.
    private const double KilometresPerDegreeOfLatitude = 111;

    /// <summary>The place that <c>@LAT,LON</c> names; null for any other text.</summary>
    public static Point? PlaceIn(string name) =>
        name.StartsWith('@') && name[1..].Split(',') is [var north, var east]
        && double.TryParse(north, NumberStyles.Float, CultureInfo.InvariantCulture, out double latitude)
        && double.TryParse(east, NumberStyles.Float, CultureInfo.InvariantCulture, out double longitude)
        && new Point(longitude, latitude) is { CouldBeDegrees: true } place ? place : null;

    /// <summary>The index is -1 if there is no candidate. The remark, if any, is a sentence about the main component.</summary>
    public (int Index, double Kilometres, string? Remark) Nearest(Point place)
    {
        var nearest = NearestOf(used, place);
        var (index, kilometres) = main is null || nearest.Index < 0 || main[nearest.Index] ? (-1, 0) : NearestOf(main, place);
        if (index < 0)
            return (nearest.Index, nearest.Kilometres, null);
        return kilometres <= nearest.Kilometres + MainPreferenceKilometres
            ? (index, kilometres, "A nearer road was passed over, since one cannot drive both to it and from it.")
            : (nearest.Index, nearest.Kilometres, $"One cannot drive both to it and from it: the main network is {Distance(kilometres)} away.");
    }

    /// <summary>"35.2 m" or "1.4 km".</summary>
    public static string Distance(double kilometres) =>
        string.Create(CultureInfo.InvariantCulture, $"{(kilometres < 1 ? 1000 * kilometres : kilometres):0.#} {(kilometres < 1 ? "m" : "km")}");

    private (int Index, double Kilometres) NearestOf(bool[] candidates, Point place)
    {
        var (nearest, kilometres) = (-1, double.PositiveInfinity);
        for (int index = 0; index < candidates.Length; index++)
        {
            if (candidates[index] && pointOf(index) is var point && Math.Abs(point.Y - place.Y) * KilometresPerDegreeOfLatitude < kilometres
                && place.KilometresTo(point) is var distance && distance < kilometres)
            {
                (nearest, kilometres) = (index, distance);
            }
        }
        return (nearest, kilometres);
    }
}
