using Byway.Graphs;
using Byway.Prepared;
using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>
/// The distance of each of a list of pairs: by a table, by an index, or by a search from each source.
/// </summary>
internal sealed class PairDistances
{
    /// <summary>A table may have so many cells for each pair, since a cell costs that much less than a climb.</summary>
    private const int MostCellsPerPair = 200;

    private readonly (int Source, int Target)[] _pairs;
    private readonly AllPairsQuery _query;
    private readonly Groups _pairsOfSource;
    private readonly WorkerPool _pool;
    private readonly IProgress<double>? _progress;
    private readonly long[] _ticks;
    private int _sourcesDone;

    private PairDistances(LegalScenario legal, (int Source, int Target)[] pairs, QueryOptions options)
    {
        _pairs = pairs;
        _query = new AllPairsQuery(
            legal,
            pairs.Select(pair => pair.Source).Distinct().Order(),
            pairs.Select(pair => pair.Target).Distinct().Order()
        );
        _pairsOfSource = new Groups(
            Sources.Length,
            Array.ConvertAll(pairs, pair => Array.BinarySearch(Sources, pair.Source))
        );
        _pool = options.Pool;
        _progress = options.Progress;
        _ticks = new long[pairs.Length];
    }

    private int[] Sources => _query.Sources;

    /// <exception cref="NegativeCycleException">The open network has one.</exception>
    public static long[] Solve(LegalScenario legal, (int Source, int Target)[] pairs, QueryOptions options) =>
        new PairDistances(legal, pairs, options).Solve();

    private long[] Solve()
    {
        long rows = Sources.Length;
        long columns = _query.Targets.Length;
        if (_pairs.Length == 0)
            return _ticks;
        if (_pairs.Length >= 2 * Math.Min(rows, columns) && rows * columns <= (long)MostCellsPerPair * _pairs.Length)
        {
            FromTable();
            return _ticks;
        }

        var searches = new NearSearch?[Math.Min(_pool.Threads, rows)];
        NearSearch SearchOf(int worker) =>
            searches[worker] ??= new NearSearch(_query.Problem, new Goals(_query.Problem.Size, []), _pool.Cancellation);
        double WorkOfSearch(int row)
        {
            Search(SearchOf(0), row);
            return SearchOf(0).Work;
        }

        double climbs = rows + ((double)_pairs.Length * _query.Columns.Length / columns);
        var index = IndexChoice.For(_query.Scenario, GraphIndex.ClimbWork * climbs, (int)rows, WorkOfSearch, _pool);
        if (index is not null)
            FromIndex(index);
        else
            ForEachSource((worker, row) => Search(SearchOf(worker), row));
        return _ticks;
    }

    private void FromTable()
    {
        var table = DistanceTable.Solve([_query], AllPairsMethod.Auto, ComputeDevice.Cpu, _pool)[0];
        int Pick(int row, ReadOnlySpan<long> ticks)
        {
            foreach (int pair in _pairsOfSource[row])
                _ticks[pair] = ticks[Array.BinarySearch(_query.Targets, _pairs[pair].Target)];
            return row;
        }
        foreach (int row in table.Read(Pick))
            _progress?.Report((row + 1.0) / Sources.Length);
    }

    private void FromIndex(GraphIndex index)
    {
        using var lease = index.Lend(_query.Scenario);
        var metric = lease.Metric;
        int[] rankOf = metric.Shortcuts.RankOf;
        var climbs = new (Climb Up, Climb Down)?[Math.Min(_pool.Threads, Sources.Length)];
        ForEachSource(
            (worker, row) =>
            {
                var (up, down) = climbs[worker] ??= (new(metric.Shortcuts), new(metric.Shortcuts));
                up.From(rankOf[Sources[row]], metric.Up);
                Record(row, state =>
                {
                    int rank = rankOf[Vertices.Arriving(_query.Scenario.Graph, state)];
                    down.From(rank, metric.Down);
                    return up.Meet(down.Distances, up.SharedWith(rank));
                });
            }
        );
    }

    private void Search(NearSearch search, int row)
    {
        search.Goals.Replace(_pairsOfSource[row].SelectMany(pair => _query.GoalsOf(_pairs[pair].Target)));
        _ = search.From(Sources[row]);
        Record(row, search.DistanceTo);
    }

    /// <summary>Gives each pair of a source the least distance to a state of its target.</summary>
    private void Record(int row, Func<int, long> distanceTo)
    {
        foreach (int pair in _pairsOfSource[row])
        {
            long least = Ticks.Infinite;
            foreach (int state in _query.Legal.StatesOf(_pairs[pair].Target))
                least = Math.Min(least, _query.Restore(Sources[row], state, distanceTo(state)));
            _ticks[pair] = _query.Legal.Real(least);
        }
    }

    private void ForEachSource(Action<int, int> work) => _pool.Share(Sources.Length, (worker, row) =>
        {
            work(worker, row);
            _progress?.Report((double)Interlocked.Increment(ref _sourcesDone) / Sources.Length);
        });
}
