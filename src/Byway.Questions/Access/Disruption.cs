namespace Byway.Questions;

/// <summary>A named scenario: the edges that it closes, and those that it slows.</summary>
internal sealed class Disruption(string name)
{
    public string Name => name;

    /// <summary>In years; null if it is not known.</summary>
    public double? ReturnPeriod { get; set; }

    /// <summary>Scenarios that share one are one kind of event at several strengths. Null if none is named.</summary>
    public string? Hazard { get; set; }

    public HashSet<int> Closed { get; } = [];

    /// <summary>By edge. None of them is closed.</summary>
    public Dictionary<int, Length> Factors { get; } = [];

    /// <summary>An edge that is named twice takes the worse.</summary>
    /// <param name="edge">Of the network.</param>
    /// <param name="factor">Infinite closes it.</param>
    public void Add(int edge, Length factor)
    {
        if (!factor.IsFinite)
        {
            Closed.Add(edge);
            Factors.Remove(edge);
        }
        else if (!Closed.Contains(edge) && (!Factors.TryGetValue(edge, out var earlier) || factor > earlier))
        {
            Factors[edge] = factor;
        }
    }
}
