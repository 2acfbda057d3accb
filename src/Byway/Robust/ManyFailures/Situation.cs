namespace Byway;

/// <summary>The answer to "can the traveller be sure to arrive within this budget?"</summary>
/// <param name="Met">Yes or no.</param>
/// <param name="Value">For a yes, what some strategy guarantees. For a no, a bound above the budget that none gets below.</param>
/// <param name="Reach">
/// For a yes, that strategy enters no edge from further away from the targets than this. For a no, the same holds of
/// routes which show that the failures it relies on do not strand. Failures further out leave the answer as it is.
/// </param>
internal readonly record struct Verdict(bool Met, long Value, long Reach)
{
    public static readonly Verdict Harmless = new(true, 0, 0), Hopeless = new(false, Ticks.Infinite, 0);
}

/// <summary>The failures met so far and how many more may come, with what is known about getting on from there.</summary>
internal sealed class Situation(int[] failed, int left, long nearest)
{
    public int[] Failed { get; } = failed;

    public int Left { get; } = left;

    /// <summary>The least distance to the targets of a node from which a failed edge could be entered.</summary>
    public long Nearest { get; } = nearest;

    /// <summary>Per node, the best yes and the best no so far.</summary>
    public Dictionary<int, (Verdict Yes, Verdict No)> Known { get; private set; } = [];

    /// <summary>Per node and edge, the distance on once that has failed too, and the situation then.</summary>
    public Dictionary<(int Node, int Edge), (long Distance, Situation? Next)> Branches { get; private set; } = [];

    public static Situation Intact(int failures) => new([], failures, Ticks.Infinite);

    public Situation After(TargetTree tree, int edge)
    {
        long Entry(int end) => tree.Graph.LengthFrom(edge, end) < Ticks.Infinite ? tree.Distance(end) : Ticks.Infinite;
        return new Situation([.. Failed, edge], Math.Max(0, Left - 1), Math.Min(Nearest, Math.Min(Entry(tree.Graph.From[edge]), Entry(tree.Graph.To[edge]))));
    }

    public void Forget() => (Known, Branches) = ([], []);
}
