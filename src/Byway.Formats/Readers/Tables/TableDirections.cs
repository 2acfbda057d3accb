namespace Byway.Formats;

/// <summary>The columns with which a table gives each edge its own direction.</summary>
internal static class TableDirections
{
    public static void Apply(NetworkData data)
    {
        var columns = data.Columns;
        if (columns.Find("directed") is TextColumn directed)
        {
            ReadFlags(data, directed, Ways.Forward);
        }
        else if (PgRoutingCost(data) is var (cost, reverse))
        {
            // A faulty cell counts as open here, so that it is reported if the cost is ever used.
            Ways Open(Column column, int row, Ways way) =>
                column.Read(row, out var number) == Reading.Number && number.Digits < 0 ? Ways.None : way;
            Set(data, row => Open(cost, row, Ways.Forward) | Open(reverse, row, Ways.Backward));
            data.DefaultWeight = columns.Find("cost") == cost ? cost : null;
            data.NegativeMeansClosed = true;
        }
        else if (columns.Find("type") is TextColumn type && IsGephis(type, data.RowCount))
        {
            Set(data, row => type[row].Is("directed") ? Ways.Forward : Ways.Both);
            columns.Remove(type);
            Simplify(data);
        }
        else if (columns.FindAny("oneway", "is_oneway") is TextColumn oneWay)
        {
            var ways = new DirectionColumn(data, oneWay).AsFlags(yes: Ways.Forward, unstated: Ways.Both);
            SetUnlessListedTwice(data, ways);
        }
        else if (columns.FindAny("twoway", "is_twoway", "bidirectional", "undirected") is TextColumn twoWay)
        {
            var ways = new DirectionColumn(data, twoWay).AsFlags(yes: Ways.Both, unstated: Ways.Forward);
            SetUnlessListedTwice(data, ways);
        }
        else if (SignColumn(data) is { } signs)
        {
            SetUnlessListedTwice(data, signs.AsSigns());
        }
        else if (columns.Any(column => columns.Find("reverse_" + column.Name) is not null))
        {
            Set(data, _ => Ways.Both);
        }
    }

    /// <summary>Gives the file one direction if all its edges have the same, and each has one weight.</summary>
    public static void Simplify(NetworkData data)
    {
        data.NegativeMeansClosed = PgRoutingCost(data) is not null;
        if (data.EdgeWays is not { } ways || WeightChoice.HasWeightForEachWay(data))
            return;
        if (Array.TrueForAll(ways, way => way == Ways.Forward))
        {
            data.Direction = Direction.Directed;
            data.EdgeWays = null;
        }
        else if (Array.TrueForAll(ways, way => way == Ways.Both))
        {
            data.Direction = Direction.Undirected;
            data.EdgeWays = null;
        }
    }

    /// <summary>Uses up a column that says whether each edge is one-way.</summary>
    /// <param name="data">The column's owner.</param>
    /// <param name="directed">True for one-way.</param>
    /// <param name="unstated">For an edge with no value.</param>
    public static void ReadFlags(NetworkData data, TextColumn directed, Ways unstated)
    {
        data.EdgeWays = new DirectionColumn(data, directed).AsFlags(yes: Ways.Forward, unstated);
        data.Direction = Direction.PerEdge;
        if (directed.Count < data.RowCount)
        {
            int empty = data.RowCount - directed.Count;
            string reading = unstated == Ways.Forward ? "one-way" : "two-way";
            data.Notes.Add(
                $"Column {directed.Name.Quoted()} is empty for {empty} of the edges, which were read as {reading}."
            );
        }

        data.Columns.Remove(directed);
        Simplify(data);
    }

    /// <summary>Gives each edge its own direction.</summary>
    public static void Set(NetworkData data, Func<int, Ways> waysOf)
    {
        data.EdgeWays = [.. Enumerable.Range(0, data.RowCount).Select(waysOf)];
        data.Direction = Direction.PerEdge;
    }

    private static DirectionColumn? SignColumn(NetworkData data)
    {
        if (data.Columns.FindAny("direction", "dir") is not TextColumn text)
            return null;
        var column = new DirectionColumn(data, text);
        return column.HoldsSigns ? column : null;
    }

    private static bool IsGephis(TextColumn type, int rows) =>
        rows > 0 && Enumerable.Range(0, rows).All(row => type[row].Is("directed") || type[row].Is("undirected"));

    private static (Column Cost, Column Reverse)? PgRoutingCost(NetworkData data)
    {
        foreach (string name in (string[])["cost", "cost_s"])
        {
            if (data.Columns.Find(name) is { } cost && data.Columns.Find("reverse_" + name) is { } reverse)
                return (cost, reverse);
        }
        return null;
    }

    /// <summary>
    /// OSMnx gives a two-way street a row for each direction, and marks both as two-way. So where most such rows have
    /// an opposite, the column describes the road, and each row of a pair is one arc of it.
    /// </summary>
    private static void SetUnlessListedTwice(NetworkData data, Ways[] ways)
    {
        var opposites = new OppositeArcs(data, row => ways[row] == Ways.Both, () => null);
        if (opposites.AreTheRule)
        {
            foreach (var (earlier, later) in opposites.Pairs)
                ways[earlier] = ways[later] = Ways.Forward;
            for (int row = 0; row < ways.Length; row++)
            {
                if (data.From[row] == data.To[row])
                    ways[row] = Ways.Forward;
            }
        }
        data.EdgeWays = ways;
        data.Direction = Direction.PerEdge;
        Simplify(data);
    }
}
