using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Replacements;

/// <summary>
/// The excess of every pair of failed route edges, from the jump table, in O(p³) time and O(p²) memory.
/// </summary>
/// <remarks>
/// With e_i and e_j down, call u_{i+1}..u_j the middle. Going forwards along the route is free, so a best replacement
/// either jumps over the middle, or enters it once, jumps backwards to ever earlier nodes, and leaves it once. Between
/// the latest node x and the earliest node a that it uses there, it needs only route edges within a..x, so that part
/// depends on neither i nor j and is computed once for each x. Bhosle and Gonzalez's recurrence leaves out the backward
/// jumps, and is wrong where there are cycles.
/// </remarks>
internal sealed class PairRecurrence
{
    // The later failures are taken this many at a time,
    // so that their columns stay in cache while every earlier one reads them.
    private const int BlockSize = 32;

    private readonly JumpTable _table;
    private readonly int _count;
    private readonly long[] _zeros;

    // [a][b - a - 1]: the jump from u_b back to u_a.
    private readonly long[][] _backInto;

    // [b][j - b]: the best jump from u_b to beyond e_j.
    private readonly long[][] _beyond;

    private PairRecurrence(JumpTable table)
    {
        _table = table;
        _count = table.Rows.Length;
        _zeros = new long[table.Rows.Length];
        _backInto = new long[_count][];
        _beyond = new long[_count][];
        for (int a = 0; a < _count; a++)
        {
            _backInto[a] = new long[_count - a - 1];
            for (int b = a + 1; b < _count; b++)
                _backInto[a][b - a - 1] = b == a + 1 ? Math.Min(table.Rows[b][a], table.Back[a]) : table.Rows[b][a];
            _beyond[a] = table.Rows[a][(a + 1)..];
            for (int k = _beyond[a].Length - 2; k >= 0; k--)
                _beyond[a][k] = Math.Min(_beyond[a][k], _beyond[a][k + 1]);
        }
    }

    /// <summary>The excess for i &lt; j is at [i][j - i - 1].</summary>
    public static long[][] Solve(JumpTable table, WorkerPool pool) => new PairRecurrence(table).Solve(pool);

    /// <summary>A triangle with a cell for each pair.</summary>
    public static long[][] Triangle(int count) =>
        [.. Enumerable.Range(0, count).Select(i => LargeArray.Filled(count - i - 1, Ticks.Infinite))];

    private long[][] Solve(WorkerPool pool)
    {
        // For the earlier failure i: the cheapest landing in the middle so far,
        // and the cheapest arrival at each of its nodes.
        long[] enter = LargeArray.Filled(_count, Ticks.Infinite);
        long[][] arrival = Triangle(_count);
        long[][] excess = Triangle(_count);
        Column[] block = [.. Enumerable.Range(0, Math.Min(BlockSize, _count)).Select(_ => new Column(_count))];
        for (int first = 1; first < _count; first += BlockSize)
        {
            int end = Math.Min(_count, first + BlockSize);
            pool.Share(end - first, (_, k) => Prepare(block[k], first + k));
            pool.Share(end - 1, (_, i) =>
            {
                long entered = enter[i];
                for (int j = Math.Max(first, i + 1); j < end; j++)
                {
                    var column = block[j - first];
                    entered = Math.Min(entered, column.Into[i]);
                    long through = Minima.LowerThenLeastSum(
                        arrival[i].AsSpan(0, j - i),
                        column.Back.AsSpan(i + 1),
                        entered,
                        column.Leave.AsSpan(i + 1)
                    );
                    excess[i][j - i - 1] = Math.Min(column.Over[i], through);
                }
                enter[i] = entered;
            });
        }
        return excess;
    }

    private void Prepare(Column column, int j)
    {
        column.Back[j] = 0;
        column.Reach.AsSpan().Fill(Ticks.Infinite);
        for (int a = j - 1; a >= 1; a--)
        {
            var reach = column.Reach.AsSpan(a + 1, j - a);
            column.Back[a] = Minima.LowerThenLeastSum(reach, _zeros, column.Back[a + 1], _backInto[a]);
        }

        long into = Ticks.Infinite;
        long over = Ticks.Infinite;
        long leave = Ticks.Infinite;
        for (int b = 0; b <= j; b++)
        {
            into = Math.Min(into, _table.Rows[b][j]);
            over = Math.Min(over, _beyond[b][j - b]);
            leave = Math.Min(leave, _beyond[j - b][b]);
            column.Into[b] = into;
            column.Over[b] = over;
            column.Leave[j - b] = leave;
        }
    }

    /// <summary>What is known of one later failure e_j, for each index up to j.</summary>
    private sealed class Column(int count)
    {
        /// <summary>From u_j back to u_a, staying within a..j.</summary>
        public readonly long[] Back = new long[count];

        /// <summary>Scratch for <see cref="Back"/>: being at u_b by whatever has been reached so far.</summary>
        public readonly long[] Reach = new long[count];

        /// <summary>From any of u_0..u_i to u_j.</summary>
        public readonly long[] Into = new long[count];

        /// <summary>From any of u_0..u_i to beyond e_j.</summary>
        public readonly long[] Over = new long[count];

        /// <summary>From any of u_a..u_j to beyond e_j.</summary>
        public readonly long[] Leave = new long[count];
    }
}
