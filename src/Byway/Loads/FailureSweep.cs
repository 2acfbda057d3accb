using System.Runtime.InteropServices;
using Byway.Replacements.Ranking;

namespace Byway.Loads;

/// <summary>One thread's share of the failures, with the worst that each edge has had of them.</summary>
internal sealed class FailureSweep
{
    private readonly Backbone _backbone;
    private readonly Utilisations _utilisations;
    private readonly FailureSets _sets;
    private readonly LoadChanges _changes;
    private readonly Rerouting _rerouting;
    private readonly WorstLoad[] _worst;
    private readonly int[] _allDestinations;
    private readonly List<int> _clashes = [];
    private readonly List<(int Tail, Link Link)> _arcs = [];

    private FailureSweep(Backbone backbone, Utilisations utilisations, FailureSets sets)
    {
        _backbone = backbone;
        _utilisations = utilisations;
        _sets = sets;
        _changes = new LoadChanges(backbone.Graph.EdgeCount);
        _rerouting = new Rerouting(backbone, _changes);
        _worst = Unraised(utilisations);
        _allDestinations = [.. Enumerable.Range(0, backbone.Destinations.Length)];
    }

    public static SweepResult Run(Backbone backbone, Utilisations utilisations, FailureSets sets, LoadOptions options)
    {
        var result = new SweepResult(new FailureFigures[sets.Count], [], Unraised(utilisations));
        int[] wanted = options.Share.Of(Enumerable.Range(0, sets.Count));
        var sweeps = new FailureSweep?[Math.Min(sets.Count, options.Pool.Threads)];
        FailureSweep SweepOf(int worker) => sweeps[worker] ??= new FailureSweep(backbone, utilisations, sets);

        var effects = new SingleEffect[sets.Units.Count];
        bool hasPairs = wanted is [.., int last] && last >= sets.SingleCount;
        options.Pool.Share(hasPairs ? sets.SingleCount : 0, (worker, set) =>
            effects[sets[set].One] = SweepOf(worker).Trace(set)
        );
        int done = 0;
        options.Pool.Share(wanted.Length, (worker, i) =>
        {
            result.Figures[wanted[i]] = SweepOf(worker).Fail(wanted[i], effects);
            options.Progress?.Report((double)Interlocked.Increment(ref done) / wanted.Length);
        });
        foreach (var sweep in sweeps.OfType<FailureSweep>())
            result.MergeWorst(sweep._worst);
        options.Share.Gather?.Invoke(result);
        return result;
    }

    private static WorstLoad[] Unraised(Utilisations utilisations) =>
        Array.ConvertAll(utilisations.Normal, normal => new WorstLoad(normal, -1));

    private SingleEffect Trace(int set)
    {
        _changes.Clear();
        return _rerouting.Trace(ArcsOf(set));
    }

    /// <param name="set">Its position.</param>
    /// <param name="effects">By unit, if it is a pair.</param>
    private FailureFigures Fail(int set, SingleEffect[] effects)
    {
        _changes.Clear();
        if (set < _sets.SingleCount)
            _rerouting.Fail(ArcsOf(set), _allDestinations);
        else
            AddUp(set, effects[_sets[set].One], effects[_sets[set].Other]);

        int place = Array.FindIndex(_utilisations.BusiestFirst, edge => !_changes.IsTouched(edge));
        int busiest = place < 0 ? -1 : _utilisations.BusiestFirst[place];
        double most = busiest < 0 ? 0 : _utilisations.Normal[busiest];
        foreach (int edge in _changes.Touched)
        {
            double utilisation = _utilisations.Of(edge, _changes.ByDirection);
            if (utilisation >= _worst[edge].Utilisation)
                _worst[edge] = _worst[edge].Or(new WorstLoad(utilisation, set));
            if (utilisation > most || (utilisation == most && edge < busiest))
                (most, busiest) = (utilisation, edge);
        }
        return new FailureFigures(most, _changes.CutOff >> _backbone.UnitBits, most > 0 ? busiest : -1);
    }

    /// <summary>Only the destinations at which the two clash are routed again.</summary>
    private void AddUp(int set, SingleEffect one, SingleEffect other)
    {
        _changes.Add(one.Total, 1);
        _changes.Add(other.Total, 1);
        one.ListClashes(other, _clashes);
        foreach (int destination in _clashes)
        {
            _changes.Add(one.Footprints[destination]?.Changes, -1);
            _changes.Add(other.Footprints[destination]?.Changes, -1);
        }
        if (_clashes.Count > 0)
            _rerouting.Fail(ArcsOf(set), CollectionsMarshal.AsSpan(_clashes));
    }

    private Span<(int Tail, Link Link)> ArcsOf(int set)
    {
        int[] parts = _sets.PartsOf(set);
        _arcs.Clear();
        foreach (int part in parts)
        {
            if (_sets.Units.AreNodes)
                AddArcsAt(part, parts);
            else
                AddArcsOf(part);
        }
        return CollectionsMarshal.AsSpan(_arcs);
    }

    private void AddArcsOf(int edge)
    {
        foreach (int tail in (ReadOnlySpan<int>)[_backbone.Graph.From[edge], _backbone.Graph.To[edge]])
        {
            foreach (var link in _backbone.Out[tail])
            {
                if (link.Direction >> 1 == edge)
                    _arcs.Add((tail, link));
            }
        }
    }

    private void AddArcsAt(int node, int[] failedNodes)
    {
        foreach (var link in _backbone.Out[node])
            _arcs.Add((node, link));
        foreach (var link in _backbone.In[node].Where(link => !failedNodes.Contains(link.Node)))
            _arcs.Add((link.Node, link with { Node = node }));
    }
}
