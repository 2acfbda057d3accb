namespace Byway;

/// <summary>
/// An oracle's answer about a route: it is fine, or some stretch of it is forbidden. The default value accepts.
/// </summary>
public readonly struct OracleAnswer
{
    private OracleAnswer(bool ofEdges, int first, int last)
    {
        Rejects = true;
        OfEdges = ofEdges;
        First = first;
        Last = last;
    }

    /// <summary>The route contains no forbidden subpath.</summary>
    public static OracleAnswer Accept => default;

    internal bool Rejects { get; }

    internal bool OfEdges { get; }

    internal int First { get; }

    internal int Last { get; }

    /// <summary>
    /// The route's nodes from position <paramref name="first"/> to <paramref name="last"/>,
    /// both included, may never be passed in a row.
    /// </summary>
    public static OracleAnswer ForbidNodes(int first, int last) => new(ofEdges: false, first, last);

    /// <summary>
    /// The route's edges from position <paramref name="first"/> to <paramref name="last"/>,
    /// both included, may never be taken in a row.
    /// </summary>
    public static OracleAnswer ForbidEdges(int first, int last) => new(ofEdges: true, first, last);
}
