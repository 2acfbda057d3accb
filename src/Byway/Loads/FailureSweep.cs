using System.Runtime.InteropServices;
using Byway.Replacements.Ranking;

namespace Byway.Loads;

/// <summary>One thread's share of the failures, with the worst that each edge has had of them.</summary>
internal sealed class FailureSweep(Backbone backbone, FailureUnits units, Utilisations utilisations)
{
    private readonly Rerouting _rerouting = new(backbone);
    private readonly List<(int Tail, Link Link)> _arcs = [];

    /// <summary>By edge. The failure is -1 while none has raised its utilisation.</summary>
    public (double Utilisation, int Failure)[] Worst { get; } =
        Array.ConvertAll(utilisations.Normal, normal => (normal, -1));

    /// <summary>Failures must come in order, so that the first of equals is kept.</summary>
    /// <param name="failure">Its position.</param>
    /// <param name="parts">The edges or nodes that fail, each once.</param>
    /// <returns>The highest utilisation, its edge or -1, and the ticks of demand that are cut off.</returns>
    public (double Most, int Busiest, long CutOff) Fail(int failure, int[] parts)
    {
        ListArcs(parts);
        _rerouting.Fail(CollectionsMarshal.AsSpan(_arcs));

        int busiest = Array.FindIndex(utilisations.BusiestFirst, edge => !_rerouting.IsTouched(edge));
        busiest = busiest < 0 ? -1 : utilisations.BusiestFirst[busiest];
        double most = busiest < 0 ? 0 : utilisations.Normal[busiest];
        foreach (int edge in _rerouting.Touched)
        {
            double utilisation = utilisations.Of(edge, _rerouting.Changes);
            if (utilisation > Worst[edge].Utilisation)
                Worst[edge] = (utilisation, failure);
            if (utilisation > most || (utilisation == most && edge < busiest))
                (most, busiest) = (utilisation, edge);
        }
        return (most, most > 0 ? busiest : -1, _rerouting.CutOff >> backbone.UnitBits);
    }

    private void ListArcs(int[] parts)
    {
        _arcs.Clear();
        foreach (int part in parts)
        {
            if (units.AreNodes)
                AddArcsAt(part, parts);
            else
                AddArcsOf(part);
        }
    }

    private void AddArcsOf(int edge)
    {
        foreach (int tail in (ReadOnlySpan<int>)[backbone.Graph.From[edge], backbone.Graph.To[edge]])
        {
            foreach (var link in backbone.Out[tail])
            {
                if (link.Direction >> 1 == edge)
                    _arcs.Add((tail, link));
            }
        }
    }

    private void AddArcsAt(int node, int[] failedNodes)
    {
        foreach (var link in backbone.Out[node])
            _arcs.Add((node, link));
        foreach (var link in backbone.In[node].Where(link => !failedNodes.Contains(link.Node)))
            _arcs.Add((link.Node, link with { Node = node }));
    }
}
