namespace Byway.Questions;

/// <summary>
/// What a <see cref="Request"/> gives: named fields that are worked out when read, and ways to write them.
/// </summary>
/// <remarks>
/// The fields are those of the command's JSON, and the columns of its rows. Any number of threads may read an answer.
/// </remarks>
public sealed partial class Answer
{
    private readonly List<Column> _fields = [];
    private readonly List<Table> _offeredTables = [];
    private readonly Outcome _outcome;
    private Lazy<Report>? _report;

    /// <param name="request">What was asked.</param>
    /// <param name="outcome">How far it was answered.</param>
    /// <param name="report">Makes the answer's words and drawings, if it has any and they are wanted.</param>
    internal Answer(Request request, Outcome outcome = Outcome.Optimal, Func<Report>? report = null)
    {
        Request = request;
        _outcome = outcome;
        _report = report is null ? null : new(report, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>How far the question was answered.</summary>
    public Outcome Outcome => WasCutShort?.Invoke() == true ? Outcome.TimeLimit : _outcome;

    /// <summary>The route, in an answer or a part that is one; otherwise null.</summary>
    public Route? Route { get; internal set; }

    /// <summary>What was assumed or left out in reading the network and the parameters, in sentences.</summary>
    public IReadOnlyList<string> Notes => Request.Notes.ConvertAll(note => note.On(Request.Surface));

    /// <summary>The names of its fields.</summary>
    public IReadOnlyList<string> Fields => [.. Readable.Select(column => column.Name).Distinct()];

    internal Request Request { get; }

    internal Report? Report => _report?.Value;

    /// <summary>What a follow-up builds on.</summary>
    internal object? Basis { get; set; }

    /// <summary>The rows of its CSV file.</summary>
    internal Func<Table>? Sheet { get; set; }

    /// <summary>True if there is nothing to tell: a route that does not exist, or no answer within the time.</summary>
    internal bool IsEmpty { get; init; }

    /// <summary>True if the answer shows that something fails a check that the user asked for.</summary>
    internal bool FailsCheck { get; init; }

    /// <summary>True if it is found while it is written, so that writing counts as solving.</summary>
    internal bool IsStreamed { get; init; }

    /// <summary>For a streamed answer that ends its rows early at the time limit: whether it has.</summary>
    internal Func<bool>? WasCutShort { get; init; }

    /// <summary>For a streamed answer that cannot do so: finds all of it now.</summary>
    internal Action? Hold { get; init; }

    /// <summary>The closing lines of its summary.</summary>
    internal List<Func<string?>> Credits { get; } = [];

    /// <summary>The fields that JSON has, in order.</summary>
    internal IEnumerable<Column> Written => _fields.Where(column => column.IsWritten);

    // What is offered to libraries alone comes before what is written under the same name.
    private IEnumerable<Column> Readable =>
        _offeredTables
            .Select(table => table.Columns)
            .Prepend(_fields)
            .SelectMany(columns => columns.OrderBy(column => column.IsWritten));

    /// <summary>The field of this name.</summary>
    /// <exception cref="Refusal">There is none.</exception>
    public Column this[string name] =>
        Find(name)
        ?? throw new Refusal(
            $"The answer has no field \"{name}\". It has {string.Join(", ", Fields)}.",
            RefusalKind.NotFound
        );

    /// <summary>A field that is one number; null if it has no value.</summary>
    /// <exception cref="Refusal">There is no such field.</exception>
    public Length? Number(string name) =>
        this[name].ToLengths() is [var only] ? only : throw new Refusal($"The field \"{name}\" is not one number.");

    /// <summary>A request that builds on this answer's work, for one of <see cref="FollowUps"/>.</summary>
    public Request FollowUp(Question question) =>
        new(question, Request.Subject)
        {
            Earlier = this,
            Cancellation = Request.Cancellation,
            Surface = Request.Surface,
        };

    /// <summary>For an answer that is added to: tells it in other words, which may use the present ones.</summary>
    internal void WrapReport(Func<Report, Report> wrap)
    {
        var inner = _report!;
        _report = new(() => wrap(inner.Value), LazyThreadSafetyMode.PublicationOnly);
    }

    internal Column? Find(string name)
    {
        var found = Among(_fields, name);
        for (int i = 0; found is null && i < _offeredTables.Count; i++)
            found = Among(_offeredTables[i].Columns, name);
        return found;
    }

    internal Answer Add(string name, Holds holds, Cell value) => AddLazy(name, holds, () => value);

    /// <summary>A field that is worked out whenever it is read.</summary>
    internal Answer AddLazy(string name, Holds holds, Func<Cell> value, bool isWritten = true)
    {
        _fields.Add(new SingleField(name, holds, Request.Subject, value) { IsWritten = isWritten });
        return this;
    }

    /// <summary>A field for libraries alone. For them it takes the place of any other of its name.</summary>
    internal Answer Offer(string name, Holds holds, Cell value) => OfferLazy(name, holds, () => value);

    internal Answer OfferLazy(string name, Holds holds, Func<Cell> value) =>
        AddLazy(name, holds, value, isWritten: false);

    /// <summary>Likewise, for a column with a cell for each item.</summary>
    internal Answer Offer<T>(string name, Holds holds, IEnumerable<T> items, Func<T, Cell> cell) =>
        Offer(new Table<T>(Request, items).Offer(name, holds, cell).Columns[0]);

    /// <summary>Likewise, for a column that is not written.</summary>
    internal Answer Offer(Column column)
    {
        _fields.Add(column);
        return this;
    }

    /// <summary>
    /// Lets libraries read the table's columns as the answer's own, where it has no field of that name.
    /// </summary>
    internal Answer OfferColumns(Table table)
    {
        _offeredTables.Add(table);
        return this;
    }

    /// <summary>The answer's main table: a field, its CSV file, and its columns.</summary>
    internal Answer AddRows(string name, Table table)
    {
        Sheet ??= () => table;
        return Add(name, Holds.Table, table).OfferColumns(table);
    }

    /// <summary>Between which figures the optimum lies. Files have them only if the time ran out.</summary>
    internal Answer AddBounds(Length? lower, Length? upper)
    {
        foreach (var (name, bound) in (ReadOnlySpan<(string, Length?)>)[("lower_bound", lower), ("upper_bound", upper)])
        {
            AddLazy(name, Holds.Number, () => Outcome == Outcome.TimeLimit ? bound : Cell.Absent);
            Offer(name, Holds.Number, bound);
        }
        return this;
    }

    private static Column? Among(IReadOnlyList<Column> columns, string name)
    {
        Column? found = null;
        for (int i = 0; i < columns.Count; i++)
        {
            if (columns[i].Name == name && (found is null || found.IsWritten))
                found = columns[i];
        }
        return found;
    }
}
