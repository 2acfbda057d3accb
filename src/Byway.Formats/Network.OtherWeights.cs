namespace Byway.Formats;

public sealed partial class Network
{
    /// <summary>A graph with the edges of <see cref="Graph"/>, weighted by another column, or by that column plus a deviation.</summary>
    /// <exception cref="NetworkFormatException">A value is missing, a deviation is negative, or rows that were joined differ.</exception>
    /// <exception cref="EdgeException">One value is so large that the others would lose their digits.</exception>
    internal Graph GraphBy(string column, string? deviation = null)
    {
        var (forward, backward) = LengthsBy(column);
        var (extra, extraBack) = deviation is null ? (null, null) : LengthsBy(deviation);
        var scale = Scale.For([.. new[] { forward, backward, extra, extraBack }.OfType<LengthColumn>()]);
        long[] ticks = Add(forward, extra);
        return Restricted(new Graph(NodeCount, EdgeCount, Edges.From, Edges.To, ticks, backward is null ? null : backward == forward ? ticks : Add(backward, extraBack), scale, Data.NoThrough),
            WeightChoice.Named(Data, column));

        long[] Add(LengthColumn lengths, LengthColumn? extras)
        {
            if (extras is null)
                return lengths.ToTicks(scale);
            var sums = LargeArray.Uninitialized<long>(EdgeCount);
            for (int edge = 0; edge < sums.Length; edge++)
            {
                if (extras[edge] < 0)
                    throw new NetworkFormatException(Locate(edge), $"deviation {extras[edge]} is negative (column {deviation!.Quoted()})");
                sums[edge] = Ticks.Add(scale.Round(lengths[edge]), scale.Round(extras[edge]));
            }
            return sums;
        }
    }

    private (LengthColumn Forward, LengthColumn? Backward) LengthsBy(string name)
    {
        var column = WeightChoice.Named(Data, name);
        var lengths = Edges.Lengths(column, Options.MissingWeight);
        if (Edges.Rows is null)
            return lengths;

        // Rows were joined for having equal weights, which says nothing about this column.
        var byRow = EdgeLayout.TwoWayLengths(Data, column, Options.MissingWeight);
        for (int row = 0; row < Data.RowCount; row++)
        {
            int edge = Edges.EdgeOf(row);
            if (byRow[row] != lengths.Forward[edge])
            {
                throw new NetworkFormatException(Data.Locate(row), $"this edge and its opposite, edge {EdgeId(edge)}, were joined into one, " +
                    $"but they differ in column {column.Name.Quoted()} ({byRow[row]} and {lengths.Forward[edge]}). Use {OptionName.Directed} to keep them apart");
            }
        }
        return lengths;
    }
}
