using System.Buffers.Text;
using System.Collections;
using Byway.Graphs;

namespace Byway.Formats;

/// <summary>
/// Writes a generator's network, with node ids from 1. CSV and DIMACS are streamed; the other formats are built in
/// memory first.
/// </summary>
internal sealed class GeneratedFile(Generator generator, Stream stream, CancellationToken cancellation)
{
    private const int LongestNumber = 21;

    private readonly byte[] _buffer = new byte[1 << 16];
    private int _length;

    /// <summary>Counts the edges and arcs without writing them.</summary>
    public static (long Edges, long Arcs) Count(Generator generator, CancellationToken cancellation)
    {
        long edges = 0;
        long arcs = 0;
        generator.Emit(
            (_, _, twoWay, _) =>
            {
                cancellation.ThrowIfCancellationRequested();
                edges++;
                arcs += twoWay ? 2 : 1;
            }
        );
        return (edges, arcs);
    }

    /// <summary>The network that its file would give.</summary>
    public static Network Build(Generator generator, CancellationToken cancellation = default)
    {
        var data = new NetworkData("the generated network") { Nodes = new NodeIds(1, generator.NodeCount) };
        LengthColumn[] columns =
        [
            .. generator.Columns.Select(name => data.Columns.Add(new NumberColumn(name, new LengthColumn())).Values),
        ];
        var ways = new List<Ways>();
        generator.Emit(
            (from, to, twoWay, weights) =>
            {
                cancellation.ThrowIfCancellationRequested();
                data.AddRow(from, to, line: 0);
                ways.Add(twoWay ? Ways.Both : Ways.Forward);
                for (int i = 0; i < columns.Length; i++)
                    columns[i].Add(weights[i]);
            }
        );
        TableDirections.Set(data, row => ways[row]);
        TableDirections.Simplify(data);
        if (generator.Places is { } places)
        {
            var points = Enumerable.Range(0, generator.NodeCount).Select(places);
            data.Coordinates = new Coordinates([.. points], degrees: true);
        }

        return new Network(data, new NetworkOptions());
    }

    /// <param name="extension">One of <see cref="NetworkWriter.Extensions"/>.</param>
    public void Write(string extension)
    {
        if ((extension is ".co" || FeatureWriter.Extensions.Contains(extension)) && generator.Places is null)
            throw new BywayException($"This kind of network has no coordinates to write to a {extension} file.");
        if (extension is ".gr" or ".dimacs" && generator.Columns.Length > 1)
        {
            string weights = string.Join(" and ", generator.Columns);
            throw new BywayException(
                $"DIMACS holds one weight, and this kind of network has {weights}. Write a .csv file."
            );
        }

        if (extension == ".csv")
            WriteCsv();
        else if (extension is ".gr" or ".dimacs")
            WriteDimacs();
        else if (extension == ".co")
            WriteCoordinates(generator.Places!);
        else
            NetworkWriter.Write(Build(generator, cancellation), extension, stream, cancellation);
        Flush();
    }

    private void WriteCsv()
    {
        Put($"source,target,directed,{string.Join(',', generator.Columns)}\n".Encoded());
        var linked = new BitArray(generator.NodeCount);
        generator.Emit(
            (from, to, twoWay, weights) =>
            {
                linked[from] = linked[to] = true;
                Put(from + 1, ',');
                Put(to + 1, ',');
                Put(twoWay ? 0 : 1, ',');
                for (int i = 0; i < weights.Length; i++)
                    Put(weights[i], i == weights.Length - 1 ? '\n' : ',');
            }
        );
        foreach (int node in Enumerable.Range(0, generator.NodeCount).Where(node => !linked[node]))
            Put($"{node + 1},,{EdgeTableReader.LoneNode}{new string(',', generator.Columns.Length)}\n".Encoded());
    }

    private void WriteDimacs()
    {
        void Arc(int from, int to, long weight)
        {
            Put("a "u8);
            Put(from + 1, ' ');
            Put(to + 1, ' ');
            Put(weight, '\n');
        }

        Put($"c A synthetic network.\np sp {generator.NodeCount} {Count(generator, cancellation).Arcs}\n".Encoded());
        generator.Emit(
            (from, to, twoWay, weights) =>
            {
                Arc(from, to, weights[0]);
                if (twoWay)
                    Arc(to, from, weights[0]);
            }
        );
    }

    private void WriteCoordinates(Func<int, Point> places)
    {
        Put($"c Synthetic coordinates.\np aux sp co {generator.NodeCount}\n".Encoded());
        for (int node = 0; node < generator.NodeCount; node++)
            Put(DimacsWriter.CoordinateLine(node + 1, places(node), degrees: true).Encoded());
    }

    private void Put(long number, char after)
    {
        if (_length + LongestNumber > _buffer.Length)
            Flush();
        _ = Utf8Formatter.TryFormat(number, _buffer.AsSpan(_length), out int written);
        _buffer[_length + written] = (byte)after;
        _length += written + 1;
    }

    private void Put(ReadOnlySpan<byte> text)
    {
        if (_length + text.Length > _buffer.Length)
            Flush();
        text.CopyTo(_buffer.AsSpan(_length));
        _length += text.Length;
    }

    private void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        stream.Write(_buffer, 0, _length);
        _length = 0;
    }
}
