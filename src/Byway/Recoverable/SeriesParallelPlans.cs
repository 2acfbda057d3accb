using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Recoverable;

/// <summary>The best pair for every number of changes up to k, on a series-parallel network, in O(m k^2).</summary>
/// <remarks>
/// Each part has three fronts of excess against changes: for the first route crossing it alone, for the second alone,
/// and for both. In series, the fronts of the two halves add. In parallel, the better half is taken, or the routes take
/// one half each. Jackiewicz, Kasperski and Zieliński, "Solving the recoverable robust shortest path problem in DAGs",
/// Theorem 3. Here a front keeps only points that beat all with fewer changes, so it is never much longer than its
/// part, and the fronts that wait on the stack take O(m) memory at any depth of nesting.
/// </remarks>
internal sealed class SeriesParallelPlans
{
    private const int FirstAlone = 0;
    private const int SecondAlone = 1;
    private const int Both = 2;
    private const int Roles = 3;
    private const int NoWitness = int.MinValue;
    private const int StepsBetweenChecks = 256;

    private readonly RecoveryProblem _problem;
    private readonly int _changes;

    // A stack of fronts, three to a part: front f is the points from _starts[f] up to _starts[f + 1].
    private Point[] _points = new Point[64];
    private int[] _starts = new int[64];
    private int _fronts;

    // The best offer for each number of changes, towards the front that is being made.
    private readonly Offer[] _offers;
    private int _mostOffered = -1;

    // A witness is the complement of (3 * arc + role), or an index into these pairs of witnesses.
    private (int Left, int Right)[] _unions;
    private int _unionCount;

    private SeriesParallelPlans(RecoveryProblem problem, int changes)
    {
        if (problem.Network.ArcCount > int.MaxValue / Roles)
            throw new BywayException($"The limit for the series-parallel method is {int.MaxValue / Roles} edges.");
        _problem = problem;
        _changes = changes;
        _offers = LargeArray.Filled(changes + 1, new Offer(Ticks.Infinite, 0, 0));
        _unions = LargeArray.Uninitialized<(int, int)>((int)Math.Min(Array.MaxLength, 4L * problem.Network.ArcCount));
    }

    /// <summary>
    /// One result for each number of changes from <paramref name="fewest"/> to <paramref name="most"/>.
    /// </summary>
    public static PairBounds[] Solve(
        RecoveryProblem problem,
        SeriesParallelTree tree,
        int fewest,
        int most,
        Alarm alarm
    )
    {
        var plans = new SeriesParallelPlans(problem, most);
        var range = Enumerable.Range(fewest, most - fewest + 1);
        if (plans.Evaluate(tree, alarm))
            return [.. range.Select(changes => PairBounds.Proved(plans.Best(changes)))];
        RoutePair? Known(int changes) => changes == problem.UsefulChanges ? problem.Independent : problem.Unchanged;
        return [.. range.Select(changes => new PairBounds(Known(changes), 0))];
    }

    /// <summary>Leaves the whole network's fronts on the stack. False if the time ran out.</summary>
    private bool Evaluate(SeriesParallelTree tree, Alarm alarm)
    {
        var waiting = new Stack<(int Part, bool HalvesDone)>([(tree.Root, false)]);
        for (long step = 0; waiting.TryPop(out var item); step++)
        {
            if (step % StepsBetweenChecks == 0 && alarm.HasRung)
                return false;
            if (item.HalvesDone)
            {
                JoinTopTwo(tree.Joins[item.Part].IsSeries);
                continue;
            }
            int part = item.Part;
            for (; part >= 0; part = tree.Joins[part].Left)
            {
                waiting.Push((part, true));
                waiting.Push((tree.Joins[part].Right, false));
            }
            PushArc(~part);
        }
        return true;
    }

    /// <summary>Of the best pairs within this many changes, one with the fewest; null if there is none.</summary>
    private RoutePair? Best(int changes)
    {
        var waiting = new Stack<int>();
        foreach (var point in Front(Both))
        {
            if (point.Changes <= changes)
                waiting = new Stack<int>([point.Witness]);
        }
        if (waiting.Count == 0)
            return null;

        List<int> first = [];
        List<int> second = [];
        while (waiting.TryPop(out int witness))
        {
            if (witness >= 0)
            {
                waiting.Push(_unions[witness].Right);
                waiting.Push(_unions[witness].Left);
                continue;
            }
            var (arc, role) = Math.DivRem(~witness, Roles);
            if (role != SecondAlone)
                first.Add(arc);
            if (role != FirstAlone)
                second.Add(arc);
        }
        return _problem.Pair([.. first], [.. second]);
    }

    private ReadOnlySpan<Point> Front(int front) => _points.AsSpan(_starts[front], _starts[front + 1] - _starts[front]);

    private void PushArc(int arc)
    {
        long first = _problem.First.Excess[arc];
        long second = _problem.Second.Excess[arc];
        Reserve();
        PushPoint(new Point(first, _problem.DropToll, ~((Roles * arc) + FirstAlone)));
        PushPoint(new Point(second, 1, ~((Roles * arc) + SecondAlone)));
        PushPoint(new Point(first + second, 0, ~((Roles * arc) + Both)));
    }

    private void PushPoint(Point point)
    {
        int end = _starts[_fronts];
        if (point.Excess < Ticks.Infinite && point.Changes <= _changes)
            _points[end++] = point;
        _starts[++_fronts] = end;
    }

    private void JoinTopTwo(bool inSeries)
    {
        Reserve();
        int left = _fronts - (2 * Roles);
        int right = _fronts - Roles;
        int joined = _fronts;
        for (int role = 0; role < Roles; role++)
        {
            if (inSeries)
            {
                OfferSums(Front(left + role), Front(right + role));
            }
            else
            {
                OfferEach(Front(left + role));
                OfferEach(Front(right + role));
                if (role == Both)
                {
                    OfferSums(Front(left + FirstAlone), Front(right + SecondAlone));
                    OfferSums(Front(right + FirstAlone), Front(left + SecondAlone));
                }
            }
            PushOffers();
        }

        int shift = _starts[joined] - _starts[left];
        _points.AsSpan(_starts[joined].._starts[_fronts]).CopyTo(_points.AsSpan(_starts[left]));
        for (int role = 1; role <= Roles; role++)
            _starts[left + role] = _starts[joined + role] - shift;
        _fronts = left + Roles;
    }

    private void OfferEach(ReadOnlySpan<Point> front)
    {
        foreach (var point in front)
        {
            if (point.Excess < _offers[point.Changes].Excess)
                _offers[point.Changes] = new Offer(point.Excess, point.Witness, NoWitness);
            _mostOffered = Math.Max(_mostOffered, point.Changes);
        }
    }

    private void OfferSums(ReadOnlySpan<Point> lefts, ReadOnlySpan<Point> rights)
    {
        if (lefts.IsEmpty || rights.IsEmpty)
            return;
        var offers = _offers;
        foreach (var left in lefts)
        {
            foreach (var right in rights)
            {
                int changes = left.Changes + right.Changes;
                if ((uint)changes >= (uint)offers.Length)
                    break;
                if (left.Excess + right.Excess < offers[changes].Excess)
                    offers[changes] = new Offer(left.Excess + right.Excess, left.Witness, right.Witness);
            }
        }
        _mostOffered = Math.Max(_mostOffered, Math.Min(_changes, lefts[^1].Changes + rights[^1].Changes));
    }

    /// <summary>Makes a front of the offers that beat all with fewer changes, and forgets the offers.</summary>
    private void PushOffers()
    {
        int end = _starts[_fronts];
        long least = Ticks.Infinite;
        for (int changes = 0; changes <= _mostOffered; changes++)
        {
            var offer = _offers[changes];
            _offers[changes] = new Offer(Ticks.Infinite, 0, 0);
            if (offer.Excess >= least)
                continue;
            least = offer.Excess;
            int witness = offer.Right == NoWitness ? offer.Left : Unite(offer.Left, offer.Right);
            _points[end++] = new Point(least, changes, witness);
        }
        _starts[++_fronts] = end;
        _mostOffered = -1;
    }

    private int Unite(int left, int right)
    {
        if (_unionCount == _unions.Length)
        {
            if (_unionCount == Array.MaxLength)
            {
                throw new BywayException(
                    $"{_changes} changes are too many for a network of this size: the tables would pass 16 GiB."
                );
            }

            LargeArray.Grow(ref _unions, _unionCount + 1);
        }
        _unions[_unionCount] = (left, right);
        return _unionCount++;
    }

    /// <summary>Makes room for one more part.</summary>
    private void Reserve()
    {
        int points = checked(_starts[_fronts] + (Roles * (_changes + 1)));
        if (points > _points.Length)
            LargeArray.Grow(ref _points, points);
        if (_fronts + Roles >= _starts.Length)
            LargeArray.Grow(ref _starts, _fronts + Roles + 1);
    }

    private readonly record struct Point(long Excess, int Changes, int Witness);

    private readonly record struct Offer(long Excess, int Left, int Right);
}
