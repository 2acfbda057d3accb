using Byway.Formats;

namespace Byway.Native;

/// <summary>byway_graph_describe: from the caller's arrays to a <see cref="NetworkDescription"/>.</summary>
internal static unsafe class Description
{
    private enum CoordinateKind
    {
        Unstated,
        Degrees,
        Plane,
    }

    public static GraphHandle Of(GraphHandle handle, in DescriptionStruct given)
    {
        var kind = Caller.Choice<CoordinateKind>(int.CreateSaturating(given.CoordinateKind), "coordinate_kind");
        var description = new NetworkDescription
        {
            Name = Caller.OptionalText(given.Name, "name"),
            NodeIds = Ids(given.NodeIds, "node_ids"),
            EdgeIds = Ids(given.EdgeIds, "edge_ids"),
            Coordinates = given.Coordinates.Count == 0 ? null : Points(given.Coordinates, "coordinates"),
            CoordinatesAreDegrees = kind == CoordinateKind.Unstated ? null : kind == CoordinateKind.Degrees,
            Shapes = Shapes(given),
            EdgeColumns = Array.ConvertAll(given.EdgeColumns.Copy("edge_columns"), Column),
            NodeColumns = Array.ConvertAll(given.NodeColumns.Copy("node_columns"), Column),
            WeightName = Caller.OptionalText(given.WeightName, "weight_name"),
            Unit = Caller.OptionalText(given.Unit, "unit"),
            Attribution = Caller.OptionalText(given.Attribution, "attribution"),
        };
        return GraphHandle.Of(Network.Of(handle.Graph, description));
    }

    private static string[]? Ids(Items<nint> ids, string name) => ids.Count == 0 ? null : Caller.Texts(ids, name);

    private static (double X, double Y)[] Points(Items<double> list, string name)
    {
        var numbers = list.Span(name);
        if (numbers.Length % 2 != 0)
            throw new CallException(Status.Argument, $"{name} has {numbers.Length} numbers, which are no pairs.");
        var points = new (double X, double Y)[numbers.Length / 2];
        for (int point = 0; point < points.Length; point++)
            points[point] = (numbers[2 * point], numbers[(2 * point) + 1]);
        return points;
    }

    private static (double X, double Y)[][]? Shapes(in DescriptionStruct given)
    {
        int[] starts = given.ShapeStarts.Copy("shape_starts");
        var points = Points(given.ShapePoints, "shape_points");
        if (starts.Length == 0 && points.Length == 0)
            return null;
        if (!Offsets.AreSound(starts, points.Length))
            throw new CallException(Status.Argument, $"shape_starts must rise from 0 to the {points.Length} points.");
        return [.. starts.Zip(starts.Skip(1), (start, end) => points[start..end])];
    }

    private static NetworkColumn Column(ColumnStruct column)
    {
        string name = Caller.Text(column.Name, "A column's name");
        if (column.Numbers.Count != 0 && column.Texts.Count != 0)
            throw new CallException(Status.Argument, $"Column \"{name}\" has both numbers and texts.");
        string? unit = Caller.OptionalText(column.Unit, "unit");
        if (column.Texts.Count == 0)
            return NetworkColumn.OfNumbers(name, column.Numbers.Copy("numbers"), unit);
        var texts = column.Texts.Copy("texts").Select(text => Caller.OptionalText((byte*)text, "An entry of texts"));
        return NetworkColumn.OfTexts(name, texts);
    }
}
