namespace Byway.Formats;

/// <summary>
/// Parts joined end to end and side by side, nested at random. There are a little over two edges a node.
/// </summary>
internal sealed class SeriesParallelGenerator(GeneratorSettings settings) : TwoStageGenerator(settings)
{
    protected override IEnumerable<(int From, int To, int Steps)> Edges()
    {
        // A part joins its two ends by way of the inner nodes from Low up to High. Random cuts keep the stack
        // logarithmic.
        var parts = new Stack<(int From, int To, int Low, int High, bool MayBranch)>();
        if (NodeCount > 1)
            parts.Push((0, NodeCount - 1, 1, NodeCount - 1, true));
        for (long item = 0; parts.TryPop(out var part); item++)
        {
            var (from, to, low, high, mayBranch) = part;
            if (mayBranch && Draw(0, item, 5) < 3)
            {
                int cut = low + Draw(1, item, high - low + 1);
                parts.Push((from, to, cut, high, false));
                parts.Push((from, to, low, cut, false));
            }
            else if (low < high)
            {
                int middle = low + Draw(1, item, high - low);
                parts.Push((middle, to, middle + 1, high, true));
                parts.Push((from, middle, low, middle, true));
            }
            else
            {
                yield return (from, to, to - from);
            }
        }
    }
}
