namespace Byway.Formats;

/// <summary>
/// A source, about four times as many layers as each has nodes, and a target. Between layers there are four edges a
/// node.
/// </summary>
internal sealed class LayeredGenerator(GeneratorSettings settings) : TwoStageGenerator(settings)
{
    private const int RandomEdges = 3;

    protected override IEnumerable<(int From, int To, int Steps)> Edges()
    {
        int last = NodeCount - 1;
        int fullWidth = Math.Max(2, (int)Math.Sqrt(NodeCount) / 2);
        int start = 0;
        int width = 1;
        while (start < last)
        {
            int next = start + width;
            int nextWidth = Math.Clamp(last - next, 1, fullWidth);
            for (int i = 0; i < Math.Max(width, nextWidth); i++)
            {
                // The straight edge leaves no node without a way in or out.
                int from = start + (i % width);
                yield return (from, next + (i % nextWidth), 1);
                for (int purpose = 0; purpose < RandomEdges && width > 1 && nextWidth > 1; purpose++)
                    yield return (from, next + Draw(purpose, from, nextWidth), 1);
            }
            start = next;
            width = nextWidth;
        }
    }
}
