namespace Byway;

/// <summary>An edge's ends, and its length each way. A direction that cannot be travelled is infinitely long.</summary>
public readonly struct Edge
{
    internal Edge(int from, int to, Length forward, Length backward)
    {
        From = from;
        To = to;
        Forward = forward;
        Backward = backward;
    }

    /// <summary>The node at which the edge starts.</summary>
    public int From { get; }

    /// <summary>The node at which the edge ends.</summary>
    public int To { get; }

    /// <summary>The length from <see cref="From"/> to <see cref="To"/>.</summary>
    public Length Forward { get; }

    /// <summary>The length from <see cref="To"/> to <see cref="From"/>.</summary>
    public Length Backward { get; }
}
