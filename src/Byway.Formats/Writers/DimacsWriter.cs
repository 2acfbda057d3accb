using System.Globalization;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// DIMACS <c>.gr</c> and <c>.co</c> files, which hold nothing but numbered nodes, arcs and one weight.
/// </summary>
internal static class DimacsWriter
{
    public static void WriteArcs(Export export, TextWriter writer, CancellationToken cancellation)
    {
        var network = export.Network;
        var numbers = Numbers(export);
        var edges = network.Edges;
        var (forward, backward) = export.Lengths();
        IEnumerable<(int From, int To, Length Length)> Arcs()
        {
            for (int edge = 0; edge < edges.Count; edge++)
            {
                if (forward[edge].IsFinite)
                    yield return (edges.From[edge], edges.To[edge], forward[edge]);
                if (backward?[edge] is { IsFinite: true } back)
                    yield return (edges.To[edge], edges.From[edge], back);
            }
        }

        long count = Arcs().LongCount();
        bool whole = true;
        Credit(export, writer);
        writer.Write($"p sp {network.NodeCount} {count}\n");
        foreach (var (from, to, length) in Arcs())
        {
            cancellation.ThrowIfCancellationRequested();
            whole &= length.Trimmed().Exponent >= 0;
            writer.Write($"a {numbers[from]} {numbers[to]} {length}\n");
        }

        int twoWay = Enumerable
            .Range(0, edges.Count)
            .Count(edge => forward[edge].IsFinite && backward?[edge].IsFinite == true);
        long closed = edges.Count + twoWay - count;
        void Say(bool applies, Message loss) => export.Losses.AddRange(applies ? [loss] : []);
        Say(
            twoWay > 0,
            $"Two-way edges ({twoWay}) became two arcs each, which fail apart. {LoadOption.Undirected} joins them."
        );
        Say(closed > 0, $"Edges of infinite length ({closed}) were left out.");
        Say(
            export.NeedsEdgeIds || twoWay > 0 || closed > 0,
            "The edges' ids were lost: arcs go by their position in the new file."
        );
        Say(!whole, "The weights keep their decimals. Programs that expect whole numbers in DIMACS may misread them.");
        Say(
            network.Data.NoThrough is not null,
            "The zones were lost, so routes in the new file may pass through them."
        );
        Say(
            network.Data.Coordinates is not null,
            "The coordinates were left out. Converting to a .co file writes them."
        );
        export.Lose(
            "columns",
            [
                .. network
                    .Data.Columns.Where(column =>
                        export.Weight is not { } weight
                        || (column != weight && WeightChoice.TwinOf(network.Data, column) != weight)
                    )
                    .Select(column => column.Name),
            ]
        );
        export.Lose(
            "columns of the nodes",
            [
                .. export
                    .EssentialNodeFields()
                    .Where(field => !field.IsNumeric)
                    .Concat(export.OtherNodeFields())
                    .Select(field => field.Name),
            ]
        );
    }

    public static void WriteCoordinates(Export export, TextWriter writer, CancellationToken cancellation)
    {
        var coordinates = new EdgeShapes(export.Network).Coordinates;
        var numbers = Numbers(export);
        Credit(export, writer);
        writer.Write($"p aux sp co {coordinates.KnownCount}\n");
        foreach (
            int node in Enumerable
                .Range(0, numbers.Length)
                .Where(node => coordinates[node].IsKnown)
                .OrderBy(node => numbers[node])
        )
        {
            cancellation.ThrowIfCancellationRequested();
            writer.Write(CoordinateLine(numbers[node], coordinates[node], coordinates.AreDegrees));
        }
        export.Losses.Add(
            $"A .co file holds only coordinates{(coordinates.AreDegrees ? ", in whole millionths of a degree" : "")}."
        );
    }

    public static string CoordinateLine(int number, Point point, bool degrees) =>
        degrees
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"v {number} {(long)Math.Round(point.X * 1e6)} {(long)Math.Round(point.Y * 1e6)}\n"
            )
            : string.Create(CultureInfo.InvariantCulture, $"v {number} {point.X} {point.Y}\n");

    private static void Credit(Export export, TextWriter writer)
    {
        if (export.Network.Attribution is { } credit)
            writer.Write($"c {credit.Shortened(1000)}\n");
    }

    /// <summary>Each node's own id if those are the numbers from 1 in any order, and otherwise its position.</summary>
    private static int[] Numbers(Export export)
    {
        var nodes = Enumerable.Range(0, export.Network.NodeCount);
        int[] own =
        [
            .. nodes.Select(node =>
                1 + NodeIds.IndexOfNumber(export.Network.NodeId(node).Encoded(), 1, export.Network.NodeCount)
            ),
        ];
        if (!own.Contains(0))
            return own;
        export.Losses.Add(
            $"The nodes' ids were lost: they are numbered from 1 in the order of the file, "
                + $"so {export.Network.NodeId(0).Quoted()} is 1."
        );
        return [.. nodes.Select(node => node + 1)];
    }
}
