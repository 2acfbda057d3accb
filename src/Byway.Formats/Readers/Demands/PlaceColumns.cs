namespace Byway.Formats;

/// <summary>
/// The four columns with which a table of demand gives its ends in degrees, such as <c>origin_lat</c>.
/// </summary>
internal sealed record PlaceColumns(PlaceColumns.End Origin, PlaceColumns.End Destination)
{
    /// <summary>Null unless the header has them all.</summary>
    public static PlaceColumns? In(string[] names)
    {
        string[] latitudes = StemsOf(names, ColumnNames.IsLatitude);
        string[] longitudes = StemsOf(names, ColumnNames.IsLongitude);
        if (ColumnNames.FindEnds(latitudes) is not var (from, to))
            return null;
        End EndAt(int latitude) => new(latitude, Array.IndexOf(longitudes, latitudes[latitude]));
        var origin = EndAt(from);
        var destination = EndAt(to);
        return origin.Longitude < 0 || destination.Longitude < 0 ? null : new PlaceColumns(origin, destination);
    }

    /// <summary>Each name without its word for the axis; empty where it has none.</summary>
    private static string[] StemsOf(string[] names, Func<string, bool> isAxis) => Array.ConvertAll(names, name =>
        {
            string[] words = ColumnNames.WordsOf(name);
            return words.Any(isAxis) ? string.Concat(words.Except(words.Where(isAxis))) : "";
        });

    /// <summary>Two columns, by position.</summary>
    public sealed record End(int Latitude, int Longitude)
    {
        /// <summary>As <c>@LAT,LON</c>; empty if a cell is.</summary>
        public byte[] In(RowReader row)
        {
            if (row[Latitude].IsEmpty || row[Longitude].IsEmpty)
                return [];
            string latitude = row[Latitude].Decoded().Replace(',', '.');
            string longitude = row[Longitude].Decoded().Replace(',', '.');
            return $"@{latitude},{longitude}".Encoded();
        }
    }
}
