using System.Text.RegularExpressions;

namespace Byway.Formats;

/// <summary>A table as a layer: with a column of well-known text or binary, or with columns of coordinates.</summary>
internal static partial class TableLayer
{
    // A header and the start of a row fit, and looking no further costs other tables nothing.
    private const int GlanceBytes = 8 << 10;

    private static readonly string[] GeometryNames =
    [
        "wkt",
        "geometry",
        "geom",
        "thegeom",
        "shape",
        "wkb",
        "wkbgeometry",
    ];

    /// <summary>True for a table with a header and a column of geometries.</summary>
    public static bool HasGeometry(Input input) => Glance(input) is not null;

    /// <summary>True if the first of those geometries is of this kind.</summary>
    public static bool HasGeometry(Input input, PartKind kind) =>
        Glance(input) is var (_, cell) && Geometries.KindOf(cell) == kind;

    /// <summary>True for a table whose header names both coordinates.</summary>
    public static bool HasCoordinates(Input input) =>
        TableLayout
            .Samples(input)
            .SelectMany(sample => sample.Rows.Take(TableSample.MostTitleRows))
            .Any(row => row.Cells.Count(Coordinates.IsName) >= 2);

    /// <summary>True for such a table that names no ends, so that only its shapes can join its rows.</summary>
    public static bool IsOfLines(Input input) => Glance(input) is var (names, _) && ColumnNames.FindEnds(names) is null;

    public static SideTable Read(Input input) => new(input, IsHeader);

    /// <summary>Features without a column of either kind have no shapes.</summary>
    /// <param name="layer">Receives the features.</param>
    /// <param name="table">A row for each.</param>
    /// <param name="columns">Receives the attributes.</param>
    /// <param name="prj">The bytes of a file that names the system, or null.</param>
    public static void Fill(Layer layer, SideTable table, ColumnSet columns, ArraySegment<byte>? prj)
    {
        if (table.Names is null)
            throw new NetworkFormatException(table.Name, "it needs a header that names its columns");
        if (table.RowCount > 1 && table.IsTotals(table.RowCount - 1))
            throw table.Error(table.RowCount - 1, "this looks like a row of totals. Delete it");
        var rows = Enumerable.Range(0, Math.Min(table.RowCount, TableSample.SampledRows));
        bool HoldsGeometries(TextColumn column) => rows.Select(column.Text).OfType<string>().Any(Geometries.IsText);
        var geometry = table.Columns.Where(HoldsGeometries).MinBy(column => !IsGeometryName(column.Name));
        foreach (var column in table.Columns.Where(column => column != geometry))
        {
            if (columns.FreeName(column.Name) != column.Name)
            {
                throw new NetworkFormatException(
                    table.Name,
                    $"two columns are called {column.Name.Quoted()}. Rename one"
                );
            }
            layer.Add(new LayerField(column.Name, TypeOf(column, table.RowCount), columns.Add(column)));
        }
        if (prj is { } bytes)
            layer.System = CoordinateSystem.Parse(((ReadOnlySpan<byte>)bytes).Decoded().TrimStart('\uFEFF'));
        if (geometry is null)
            AddPoints(layer, table, columns);
        else
            AddGeometries(layer, geometry, table.RowCount);
    }

    private static bool IsGeometryName(string name) => GeometryNames.Contains(ColumnNames.Key(name));

    private static bool IsHeader(string[] names) =>
        names.Length > 0
        && names.Any(name =>
            IsGeometryName(name)
            || Coordinates.IsName(name)
            || ColumnNames.Key(name) is "node" or "nodeid" or "scenario" or "edge"
        );

    /// <summary>The header and the first geometry; null if there is none near the start of the file.</summary>
    private static (string[] Names, string Geometry)? Glance(Input input)
    {
        var glance = input.HeadText[..Math.Min(GlanceBytes, input.HeadText.Length)].Decoded();
        string[] marks = ["linestring", "point", "polygon", "geom", "wk"];
        if (!marks.Any(mark => glance.Contains(mark, StringComparison.OrdinalIgnoreCase)))
            return null;
        foreach (var sample in TableLayout.Samples(input))
        {
            int first = sample.Rows.FindIndex(row => row.Cells.Any(IsWholeGeometry));
            var above = sample.Rows.Take(first).Select(row => row.Cells).ToList();
            if ((above.Find(names => ColumnNames.FindEnds(names) is not null) ?? above.FirstOrDefault()) is { } header)
                return (header, sample.Rows[first].Cells.First(IsWholeGeometry));
        }
        return null;

        // The wrong separator cuts a geometry into pieces.
        static bool IsWholeGeometry(string cell) => Geometries.IsText(cell) && cell.Count('(') == cell.Count(')');
    }

    private static void AddGeometries(Layer layer, TextColumn geometry, int rows)
    {
        int? firstCode = null;
        for (int row = 0; row < rows; row++)
        {
            bool isAbsent = geometry[row].IsEmpty || geometry.Text(row) is "NULL" or "NA" or "None" or "\\N";
            if (
                !isAbsent
                && layer.Shapes.AddText(geometry.Text(row)!.Trim()) is var code
                && (firstCode ??= code) != code
            )
            {
                throw GisException.InFeature($"its SRID is {code}, and that of the rows above is {firstCode}");
            }
            layer.Shapes.EndFeature();
        }
        if (firstCode > 0)
            layer.System = CoordinateSystem.Parse($"EPSG:{firstCode}");
    }

    private static void AddPoints(Layer layer, SideTable table, ColumnSet columns)
    {
        var pair = Coordinates.ColumnsIn(columns);
        if (pair is (_, var north) && ColumnNames.IsLatitude(north.Name))
            layer.System = CoordinateSystem.Wgs84;
        for (int row = 0; row < table.RowCount; row++)
        {
            if (pair is var (x, y) && (x.Has(row) || y.Has(row)))
                layer.Shapes.AddPoint(new Point(Number(x, row), Number(y, row)));
            layer.Shapes.EndPart(PartKind.Point);
            layer.Shapes.EndFeature();
        }

        double Number(Column column, int row) =>
            column.Read(row, out var number) == Reading.Number
                ? number.ToDouble()
                : throw table.Error(row, ColumnValues.WhyNoNumber("coordinate", column, row));
    }

    /// <summary>Numbers only where writing them as such would change no cell's meaning.</summary>
    private static FieldType TypeOf(TextColumn column, int rows)
    {
        var type = column.Count == 0 ? FieldType.Text : FieldType.Integer;
        for (int row = 0; row < rows && type != FieldType.Text; row++)
        {
            if (column.Text(row) is not { } cell)
                continue;
            if (!IsPlain(cell, row))
                type = FieldType.Text;
            else if (cell.AsSpan().ContainsAny(".eE"))
                type = FieldType.Real;
        }
        return type;

        bool IsPlain(string cell, int row) =>
            PlainNumber().IsMatch(cell)
            && column.Read(row, out var number) == Reading.Number
            && Length.TryParse(cell, out var plain)
            && plain == number;
    }

    [GeneratedRegex(@"^-?(0|[1-9][0-9]{0,17})(\.[0-9]+)?([eE][-+]?[0-9]{1,2})?\z")]
    private static partial Regex PlainNumber();
}
