namespace Byway.Robust.Game;

/// <summary>Optimal mixes of a small zero-sum game, by the simplex method.</summary>
/// <remarks>
/// With every payoff positive, the row player's mix is the x that maximises its sum while no column pays more than 1,
/// scaled to add up to 1; the column player's is the dual. Rounding cannot make a caller's bounds wrong, as long as it
/// measures what the mixes achieve instead of trusting them.
/// </remarks>
internal static class MatrixGame
{
    private const double Noise = 1e-13;
    private const double LeastPivot = 1e-10;

    /// <param name="payoffs">By row, then column. None is negative. The row player pays.</param>
    /// <param name="cancellation">Checked at each pivot.</param>
    public static (double[] Rows, double[] Columns) Solve(
        IReadOnlyList<double[]> payoffs,
        CancellationToken cancellation
    )
    {
        int rows = payoffs.Count;
        int columns = payoffs[0].Length;
        // The best pure row sets the scale, so that one huge payoff does not flatten those that matter.
        double unit = Math.Max(1, payoffs.Min(row => row.Max()));

        // One line for each column's constraint, then the objective.
        // Variables below `rows` are rows, and the others slacks.
        var table = new double[columns + 1][];
        for (int line = 0; line < columns; line++)
            table[line] = [.. payoffs.Select(row => 1 + (row[line] / unit)), 1];
        table[columns] = [.. Enumerable.Repeat(-1.0, rows), 0];
        int[] free = [.. Enumerable.Range(0, rows)];
        int[] basic = [.. Enumerable.Range(rows, columns)];

        for (int pivots = 0; ; pivots++)
        {
            cancellation.ThrowIfCancellationRequested();
            // The steepest variable is quick but can cycle, so Bland's rule takes over in the end.
            bool byIndex = pivots > 4 * (rows + columns);
            int entering = Entering(table[columns], free, byIndex);
            int leaving = entering < 0 ? -1 : Leaving(table, entering, basic, byIndex);
            if (leaving < 0)
                break;
            Pivot(table, leaving, entering);
            (free[entering], basic[leaving]) = (basic[leaving], free[entering]);
        }

        var weights = new double[rows + columns];
        for (int line = 0; line < columns; line++)
            weights[basic[line]] = basic[line] < rows ? table[line][rows] : 0;
        for (int place = 0; place < rows; place++)
            weights[free[place]] = free[place] < rows ? 0 : table[columns][place];
        return (Mix(weights[..rows]), Mix(weights[rows..]));
    }

    /// <summary>The place of a free variable that improves the objective; -1 if none does.</summary>
    private static int Entering(double[] objective, int[] free, bool byIndex) => Least(free.Length, place =>
        {
            if (objective[place] >= -Noise)
                return null;
            return byIndex ? (0, free[place]) : (objective[place], 0);
        });

    /// <summary>The line whose constraint binds first as that variable grows; -1 if none does.</summary>
    private static int Leaving(double[][] table, int entering, int[] basic, bool byIndex) => Least(basic.Length, line =>
        {
            double pivot = table[line][entering];
            if (pivot <= LeastPivot)
                return null;
            double ratio = Math.Max(0, table[line][^1]) / pivot;
            return (ratio, byIndex ? basic[line] : -pivot);
        });

    private static int Least(int count, Func<int, (double, double)?> rank)
    {
        (int Index, (double, double) Rank) best = (-1, default);
        for (int i = 0; i < count; i++)
        {
            if (rank(i) is { } offer && (best.Index < 0 || offer.CompareTo(best.Rank) < 0))
                best = (i, offer);
        }
        return best.Index;
    }

    private static void Pivot(double[][] table, int line, int place)
    {
        double[] pivotLine = table[line];
        double pivot = pivotLine[place];
        pivotLine[place] = 1;
        for (int i = 0; i < pivotLine.Length; i++)
            pivotLine[i] /= pivot;
        foreach (double[] other in table.Where(other => other != pivotLine))
        {
            double factor = other[place];
            other[place] = 0;
            for (int i = 0; i < other.Length; i++)
                other[i] -= factor * pivotLine[i];
        }
    }

    private static double[] Mix(double[] weights)
    {
        double sum = weights.Where(weight => weight > Noise).Sum();
        return Array.ConvertAll(weights, weight => weight > Noise ? weight / sum : 0);
    }
}
