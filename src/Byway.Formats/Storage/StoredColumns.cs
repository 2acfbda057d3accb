using Byway.Graphs;

namespace Byway.Formats;

/// <summary>Columns in a packet, with the numbers that their cells were read as, so that none is read again.</summary>
internal static class StoredColumns
{
    private const int None = -1;

    /// <summary>The column is none of its set's, and follows in full.</summary>
    private const int Apart = -2;

    private enum Kind : byte
    {
        Cells,
        Numbers,

        /// <summary>The numbers are the lengths of the graph that is stored beside them.</summary>
        Weights,
    }

    public static void Write(PacketWriter packet, ColumnSet columns, int rows, Graph? graph = null)
    {
        packet.Put(columns.Count);
        foreach (var column in columns)
            Write(packet, column, rows, graph);
    }

    public static void Read(ref PacketReader packet, ColumnSet columns, int rows, Graph? graph = null)
    {
        for (int left = packet.GetIndex(Limits.Columns + 1); left > 0; left--)
        {
            var column = Read(ref packet, rows, graph);
            packet.Require(columns.FreeName(column.Name) == column.Name);
            columns.Add(column);
        }
    }

    /// <summary>Which column has a role, such as that of naming the edges.</summary>
    public static void WriteRole(PacketWriter packet, Column? column, ColumnSet among, int rows)
    {
        if (column is null)
        {
            packet.Put(None);
        }
        else if (among.ToList().IndexOf(column) is >= 0 and int place)
        {
            packet.Put(place);
        }
        else
        {
            packet.Put(Apart);
            Write(packet, column, rows);
        }
    }

    public static Column? ReadRole(ref PacketReader packet, ColumnSet among, int rows) =>
        packet.Get<int>() switch
        {
            None => null,
            Apart => Read(ref packet, rows),
            int place => among.ElementAtOrDefault(place) ?? throw packet.Damaged,
        };

    private static void Write(PacketWriter packet, Column column, int rows, Graph? graph = null)
    {
        packet.PutText(column.Name);
        packet.PutOptionalText(column.Unit);
        bool IsWeight(int row) => NumberIn(column, row) == graph!.GetEdge(row).Forward;
        if (column is not (NumberColumn or GraphWeights))
        {
            packet.Put(Kind.Cells);
            WriteCells(packet, column, rows);
        }
        else if (graph?.EdgeCount == rows && Enumerable.Range(0, rows).All(IsWeight))
        {
            packet.Put(Kind.Weights);
        }
        else
        {
            packet.Put(Kind.Numbers);
            WriteLengths(packet, rows, row => NumberIn(column, row));
        }
    }

    private static Column Read(ref PacketReader packet, int rows, Graph? graph = null)
    {
        string name = packet.GetText();
        string? unit = packet.GetOptionalText();
        Column column = packet.GetChoice<Kind>() switch
        {
            Kind.Cells => ReadCells(ref packet, name, rows),
            Kind.Numbers => new NumberColumn(name, ReadLengths(ref packet, rows)),
            _ => graph?.EdgeCount == rows ? new GraphWeights(name, graph, Ways.Forward) : throw packet.Damaged,
        };
        column.Unit = unit;
        return column;
    }

    /// <summary>Each different cell once, and which of them each row has.</summary>
    private static void WriteCells(PacketWriter packet, Column column, int rows)
    {
        var cells = new TextSet();
        var cellOfRow = new int[rows];
        var firstRows = new List<int>();
        for (int row = 0; row < rows; row++)
        {
            cellOfRow[row] = cells.Add(column is TextColumn texts ? texts[row] : (column.Text(row) ?? "").Encoded());
            if (cellOfRow[row] == firstRows.Count)
                firstRows.Add(row);
        }
        packet.PutTexts(cells.Texts);
        packet.PutAll<int>(cellOfRow);
        packet.PutAll<byte>([.. firstRows.Select(row => (byte)column.Read(row, out _))]);
        WriteLengths(packet, firstRows.Count, cell => NumberIn(column, firstRows[cell]));
    }

    private static CellColumn ReadCells(ref PacketReader packet, string name, int rows)
    {
        var cells = packet.GetTexts();
        int[] cellOfRow = packet.GetIndices(cells.Count);
        var readings = Array.ConvertAll(packet.GetAll<byte>(cells.Count), reading => (Reading)reading);
        packet.Require(cellOfRow.Length == rows && Array.TrueForAll(readings, Enum.IsDefined));
        return new CellColumn(name, cellOfRow, cells, readings, ReadLengths(ref packet, cells.Count));
    }

    /// <summary>The exponents are left out if all are zero.</summary>
    private static void WriteLengths(PacketWriter packet, int count, Func<int, Length> lengthOf)
    {
        var digits = new long[count];
        var exponents = new int[count];
        for (int index = 0; index < count; index++)
        {
            var length = lengthOf(index);
            digits[index] = length.Digits;
            exponents[index] = length.Exponent;
        }
        packet.PutAll<long>(digits);
        packet.PutAll<int>(exponents.ContainsAnyExcept(0) ? exponents : []);
    }

    private static LengthColumn ReadLengths(ref PacketReader packet, int count)
    {
        long[] digits = packet.GetAll<long>(count);
        int[] exponents = packet.GetAll<int>();
        packet.Require(exponents.Length == 0 || exponents.Length == count);
        var lengths = new LengthColumn(count);
        for (int index = 0; index < count; index++)
            lengths.Add(packet.LengthOf(digits[index], exponents.Length == 0 ? 0 : exponents[index]));
        return lengths;
    }

    private static Length NumberIn(Column column, int row) =>
        column.Read(row, out var number) == Reading.Number ? number : default;

    private sealed class CellColumn(
        string name,
        int[] cellOfRow,
        TextList cells,
        Reading[] readings,
        LengthColumn numbers
    ) : Column(name)
    {
        public override string? Text(int row) => Has(row) ? cells[cellOfRow[row]].Decoded() : null;

        public override bool Has(int row) => !cells[cellOfRow[row]].IsEmpty;

        public override Reading Read(int row, out Length number)
        {
            number = numbers[cellOfRow[row]];
            return readings[cellOfRow[row]];
        }
    }
}
