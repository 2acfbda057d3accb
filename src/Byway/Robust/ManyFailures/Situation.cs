namespace Byway.Robust.ManyFailures;

/// <summary>
/// The failures met so far and how many more may come, with what is known about getting on from there.
/// </summary>
internal sealed class Situation(int[] failed, int left)
{
    public int[] Failed { get; } = failed;

    public int Left { get; } = left;

    /// <summary>Per node, the best yes and the best no so far.</summary>
    public Dictionary<int, (Verdict Yes, Verdict No)> Known { get; private set; } = [];

    /// <summary>Per node and edge, the way on once that has failed too, and the situation then.</summary>
    public Dictionary<(int Node, int Edge), (WayOn Way, Situation? Next)> Branches { get; private set; } = [];

    public Situation After(int edge) => new([.. Failed, edge], Math.Max(0, Left - 1));

    public void Forget()
    {
        Known = [];
        Branches = [];
    }
}
