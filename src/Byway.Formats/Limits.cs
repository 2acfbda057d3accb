namespace Byway.Formats;

/// <summary>What a file may ask for. Nodes and edges are limited by <see cref="Graph"/>.</summary>
internal static class Limits
{
    /// <summary>
    /// One line, quoted cell or XML value. The adjacency list of a node with a million neighbours fits.
    /// </summary>
    public const int LineBytes = 16 << 20;

    public const int Columns = 4096;

    /// <summary>All the text of one column, or all the node ids, share an array.</summary>
    public const int ColumnBytes = 2_000_000_000;

    /// <summary>A GIS file that is read into memory: anything but a GeoPackage as it stands, and a table.</summary>
    public const int WholeFileBytes = int.MaxValue - 1024;

    /// <summary>Of XML elements and GML lists.</summary>
    public const int Nesting = 64;

    /// <summary>
    /// In all the bans that a file's turn restrictions stand for. The whole of OpenStreetMap has a few million
    /// restrictions.
    /// </summary>
    public const int RestrictedEdges = 50_000_000;

    /// <summary>Real networks shrink to a fiftieth at best.</summary>
    public const int ExpansionRatio = 200;

    /// <summary>Up to this size, any ratio is harmless.</summary>
    public const int FreeExpansionBytes = 32 << 20;
}

/// <summary>A limit was passed where the file and line are not known. <see cref="NetworkLoader"/> adds them.</summary>
internal sealed class LimitException(string cause) : BywayException(cause);
