using Byway.Graphs;

namespace Byway.Formats;

public sealed partial class Network
{
    /// <summary>
    /// A graph with the edges of <see cref="Graph"/>, weighted by another column, or by that column plus a deviation.
    /// </summary>
    /// <remarks>An edge of two joined rows takes the lesser value, or the lesser sum, as it does its weight.</remarks>
    /// <exception cref="NetworkFormatException">A value is missing, or a deviation is negative.</exception>
    /// <exception cref="EdgeException">One value is so large that the others would lose their digits.</exception>
    internal Graph GraphBy(string column, string? deviation = null)
    {
        var (rowForward, rowBackward) = deviation is null ? RowLengthsBy(column) : RowSums(column, deviation);
        var (forward, backward) = Edges.LengthsFromRows(rowForward, rowBackward);
        var graph = Graph.Of(NodeCount, Edges.From, Edges.To, forward, backward, Data.NoThrough);
        return Restricted(graph, WeightChoice.Named(Data, column).Unit);
    }

    private (LengthColumn Forward, LengthColumn? Backward) RowLengthsBy(string name) =>
        EdgeLayout.RowLengths(Data, WeightChoice.Named(Data, name), Options.MissingWeight);

    private (LengthColumn Forward, LengthColumn? Backward) RowSums(string column, string deviation)
    {
        var (forward, backward) = RowLengthsBy(column);
        var (extra, extraBack) = RowLengthsBy(deviation);
        Scale scale;
        try
        {
            scale = Scale.For([.. new[] { forward, backward, extra, extraBack }.OfType<LengthColumn>()]);
        }
        catch (EdgeException error) when (Edges.Rows is not null)
        {
            // Its index is a row's, and would be taken for an edge's.
            throw new NetworkFormatException(Data.Locate(error.Edge), error.Reason, error);
        }
        return (Add(forward, extra), backward is null ? null : Add(backward, extraBack!));

        LengthColumn Add(LengthColumn lengths, LengthColumn extras)
        {
            var sums = new LengthColumn(Data.RowCount);
            for (int row = 0; row < Data.RowCount; row++)
            {
                if (extras[row] < 0)
                {
                    throw new NetworkFormatException(
                        Data.Locate(row),
                        $"deviation {extras[row]} is negative (column {deviation.Quoted()})"
                    );
                }
                sums.Add(scale.ToLength(Ticks.Add(scale.Round(lengths[row]), scale.Round(extras[row]))));
            }
            return sums;
        }
    }
}
