using System.Buffers.Binary;
using System.Text;
using CommunityToolkit.HighPerformance;
using CommunityToolkit.HighPerformance.Buffers;

namespace Byway.Cli;

/// <summary>Streams distances to a file. Each row is spelt by the thread that found it, since spelling costs as much as finding.</summary>
internal static class MatrixOutput
{
    private delegate void RowSpeller(ArrayPoolBufferWriter<byte> bytes, int row, ReadOnlySpan<long> ticks);

    /// <summary>One network is a matrix with ids down its side and along its top. A batch has a line for each pair.</summary>
    public static void WriteCsv(Stream stream, ApspAnswer[] answers)
    {
        if (answers is [var only])
        {
            stream.Write(Encoding.UTF8.GetBytes($"source{string.Concat(only.Targets.Select(node => "," + Id(only, node)))}\n"));
            WriteRows(stream, only, (bytes, row, ticks) =>
            {
                Encoding.UTF8.GetBytes(Id(only, only.Sources[row]), bytes);
                foreach (long length in ticks)
                    AppendField(bytes, only.ToLength(length));
                bytes.Write((byte)'\n');
            });
            return;
        }
        stream.Write("network,source,target,distance\n"u8);
        foreach (var answer in answers)
        {
            byte[][] targets = Array.ConvertAll(answer.Targets, node => Encoding.UTF8.GetBytes(Id(answer, node)));
            WriteRows(stream, answer, (bytes, row, ticks) =>
            {
                byte[] start = Encoding.UTF8.GetBytes($"{CsvOutput.Quoted(answer.Network.Name)},{Id(answer, answer.Sources[row])},");
                for (int column = 0; column < ticks.Length; column++)
                {
                    bytes.Write<byte>(start.AsSpan());
                    bytes.Write<byte>(targets[column].AsSpan());
                    AppendField(bytes, answer.ToLength(ticks[column]));
                    bytes.Write((byte)'\n');
                }
            });
        }
    }

    /// <summary>NumPy's format 1.0, of little-endian doubles. A batch, whose matrices have one shape, gets a third dimension.</summary>
    public static void WriteNpy(Stream stream, ApspAnswer[] answers)
    {
        // The header is padded with spaces so that the data start on a multiple of 64 bytes.
        const int PreambleBytes = 10, HeaderBytes = 128 - PreambleBytes;
        string shape = $"{(answers.Length > 1 ? $"{answers.Length}, " : "")}{answers[0].Sources.Length}, {answers[0].Targets.Length}";
        stream.Write([0x93, .. "NUMPY"u8, 1, 0, HeaderBytes, 0]);
        stream.Write(Encoding.ASCII.GetBytes($"{{'descr': '<f8', 'fortran_order': False, 'shape': ({shape}), }}".PadRight(HeaderBytes - 1) + "\n"));
        foreach (var answer in answers)
        {
            WriteRows(stream, answer, (bytes, _, ticks) =>
            {
                var cells = bytes.GetSpan(ticks.Length * sizeof(double));
                for (int column = 0; column < ticks.Length; column++)
                    BinaryPrimitives.WriteDoubleLittleEndian(cells[(column * sizeof(double))..], answer.ToLength(ticks[column]).ToDouble());
                bytes.Advance(ticks.Length * sizeof(double));
            });
        }
    }

    private static string Id(ApspAnswer answer, int node) => CsvOutput.Quoted(answer.Network.NodeId(node));

    private static void AppendField(ArrayPoolBufferWriter<byte> bytes, Length length)
    {
        var field = bytes.GetSpan(1 + LengthText.MaxBytes);
        field[0] = (byte)',';
        bytes.Advance(1 + LengthText.Format(length, field[1..]));
    }

    private static void WriteRows(Stream stream, ApspAnswer answer, RowSpeller spell)
    {
        foreach (var bytes in answer.Read((row, ticks) =>
        {
            var bytes = new ArrayPoolBufferWriter<byte>(ticks.Length * sizeof(double));
            spell(bytes, row, ticks);
            return bytes;
        }))
        {
            using (bytes)
                stream.Write(bytes.WrittenSpan);
        }
    }
}
