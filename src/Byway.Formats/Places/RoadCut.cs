using System.Globalization;

namespace Byway.Formats;

/// <summary>A point in mid-road that is to become a node.</summary>
/// <param name="Row">Of the undivided map or layer.</param>
/// <param name="Centimetres">From the row's first end.</param>
/// <param name="Place">Where that is, in the network's coordinates.</param>
/// <param name="Id">That of a map's own node there, or else the row's with the metres along it.</param>
internal sealed record RoadCut(int Row, long Centimetres, Point Place, string Id)
{
    /// <summary>The same point on each further row that is drawn on top of this one.</summary>
    public IReadOnlyList<RoadCut> Twins { get; init; } = [];

    /// <summary>One that is called after its row, as in "V6+728.3m".</summary>
    public static RoadCut On(NetworkData whole, int row, long centimetres, Point place) =>
        new(row, centimetres, place, $"{whole.RowId(row)}+{new Length(centimetres, -2)}m");

    /// <summary>What such an id says; null for any other text.</summary>
    public static (int Row, long Centimetres)? Parse(NetworkData whole, string id)
    {
        int plus = id.LastIndexOf('+');
        if (plus < 0 || id[(plus + 1)..] is not [.. var number, 'm'])
            return null;
        int row = whole.FindRow(id[..plus].Encoded());
        var style = NumberStyles.AllowDecimalPoint;
        return row >= 0 && double.TryParse(number, style, CultureInfo.InvariantCulture, out double metres)
            ? (row, (long)Math.Round(100 * Math.Min(metres, int.MaxValue)))
            : null;
    }
}
