using System.Runtime.InteropServices;
using Byway.Formats;
using Byway.Replacements.Ranking;

namespace Byway.Questions;

/// <summary>What all parts of an answer have in common, as they travel between machines.</summary>
internal static class MachinePart
{
    private const string Kind = "part";

    /// <summary>Parts only pass between the machines of one run, which must agree on more than a format.</summary>
    public static readonly string Title = $"{typeof(MachinePart).Assembly.GetName().Version} {Kind}";

    /// <summary>The shares of several machines, to be added up.</summary>
    public static readonly Parameter<byte[]> Parts = new(
        "parts",
        Syntax.Other<byte[]>("bytes"),
        "The field part of earlier answers, one after another, to add up."
    )
    {
        IsOnCommandLine = false,
    };

    /// <summary>Reads the first of the parts as far as its fingerprint, which must be the question's.</summary>
    public static PacketReader Open(ReadOnlySpan<byte> parts, uint question)
    {
        var packet = new PacketReader(parts, Title, Kind);
        return packet.Get<uint>() == question
            ? packet
            : throw new Refusal("A part comes from another graph or another query.");
    }

    public static uint Fingerprint(Graph graph, CriticalityOptions options, params ReadOnlySpan<double> figures)
    {
        static long Sum<T>(ReadOnlySpan<T> values)
            where T : unmanaged => PacketWriter.Checksum(MemoryMarshal.AsBytes(values));
        static long SumOfSet(IEnumerable<int>? items) => items is null ? -1 : Sum<int>([.. items.Distinct().Order()]);
        // As doubles, since a demand that was read from a file may come back as one.
        var demands = options.Demands ?? [];
        return (uint)
            Sum<long>([
                graph.NodeCount,
                graph.Scale.Decimals,
                Sum(graph.From),
                Sum(graph.To),
                Sum(graph.Forward),
                Sum(graph.Backward),
                SumOfSet(graph.NoThroughNodes),
                SumOfSet(options.ClosedEdges),
                SumOfSet(options.ClosedNodes),
                SumOfSet(options.SafeEdges),
                SumOfSet(options.Candidates),
                Sum<long>([.. (options.EdgesOfGroups(graph) ?? []).Select(SumOfSet)]),
                graph.States?.Unrolled is { } states ? Sum(states.To) ^ Sum(states.Forward) : 0,
                (long)options.Failing,
                options.TwoWay ? 1 : 0,
                graph.Scale.Floor(options.Limit),
                new DemandTable(graph, options.Demands).Scale.Decimals,
                Sum<int>([.. demands.Select(demand => demand.From)]),
                Sum<int>([.. demands.Select(demand => demand.To)]),
                Sum<double>([.. demands.Select(demand => demand.Amount.ToDouble())]),
                Sum(figures),
            ]);
    }
}
