namespace Byway.Formats;

/// <summary>Which rows are bridges or tunnels, by the columns that maps and layers usually have for that.</summary>
internal sealed class Structures(ColumnSet columns)
{
    private readonly Column? _bridge = columns.FindAny("bridge", "is_bridge");
    private readonly Column? _tunnel = columns.FindAny("tunnel", "is_tunnel");
    private readonly Column? _either = columns.FindAny("brunnel", "structure");

    /// <summary>False if no column says.</summary>
    public bool AreKnown => (_bridge ?? _tunnel ?? _either) is not null;

    /// <summary>1 on a bridge, -1 in a tunnel, and 0 on the ground.</summary>
    public int LevelOf(int row)
    {
        string kind = ColumnNames.Key(_either?.Text(row) ?? "");
        if (IsSet(_bridge, row) || kind is "bridge" or "viaduct")
            return 1;
        return IsSet(_tunnel, row) || kind is "tunnel" ? -1 : 0;
    }

    // OpenStreetMap says what kind, as in "viaduct", so anything but a no is a yes.
    private static bool IsSet(Column? column, int row) =>
        column is not null
        && column.Read(row, out var number) switch
        {
            Reading.Number => number != 0,
            Reading.NotANumber => ColumnNames.Key(column.Text(row)!)
                is not (
                    ""
                    or "no"
                    or "n"
                    or "false"
                    or "f"
                    or "non"
                    or "nein"
                    or "nee"
                    or "falsch"
                    or "faux"
                    or "falso"
                    or "unknown"
                ),
            _ => false,
        };
}
