using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>
/// A question with its parameters, about one network or timetable. Every surface builds one, and it is checked here.
/// </summary>
/// <remarks>A request belongs to one thread. Asking does not change it, so it may be altered and asked again.</remarks>
public sealed partial class Request
{
    // Values, or NameLists that have yet to be looked up.
    private OrderedDictionary<Parameter, object> _values = [];
    private List<Message> _notes = [];
    private Dictionary<(string Path, Type Kind), object> _files = [];

    /// <summary>About a network, whose ids, labels and places the parameters may name.</summary>
    public Request(Question question, Network network)
        : this(question, new NetworkSubject(network ?? throw new ArgumentNullException(nameof(network)))) { }

    /// <summary>About a graph, whose nodes and edges go by their indices.</summary>
    public Request(Question question, Graph graph)
        : this(question, new NetworkSubject(graph ?? throw new ArgumentNullException(nameof(graph)))) { }

    /// <summary>About a timetable, for <see cref="JourneyQuestion"/> or <see cref="InfoQuestion"/>.</summary>
    public Request(Question question, Feed feed)
        : this(question, new FeedSubject(feed ?? throw new ArgumentNullException(nameof(feed)))) { }

    /// <summary>For a question that needs no network.</summary>
    public Request(Question question)
        : this(question, subject: null) { }

    internal Request(Question question, Subject? subject)
    {
        ArgumentNullException.ThrowIfNull(question);
        Question = question;
        Subject = subject;
    }

    /// <summary>What is asked.</summary>
    public Question Question { get; private set; }

    /// <summary>Stops the work, and whatever the answer works out later.</summary>
    public CancellationToken Cancellation { get; init; }

    internal Subject? Subject { get; private set; }

    /// <summary>In place of a subject: reads it, once the request has been checked.</summary>
    internal Func<Request, Subject>? Load { get; init; }

    /// <summary>
    /// Who asks. The command line alone reads lists from files, and has answers written as they are found.
    /// </summary>
    internal Surface Surface { get; init; }

    internal IListener? Listener { get; init; }

    /// <summary>The answer that a follow-up builds on.</summary>
    internal Answer? Earlier { get; init; }

    /// <summary>That of the file which the answer is going to be written to, if that is known.</summary>
    internal string? Extension => Has(Common.Out) ? Path.GetExtension(Get(Common.Out))!.ToLowerInvariant() : null;

    /// <summary>Sets a parameter. Nodes and edges are given by index.</summary>
    /// <exception cref="Refusal">The question does not take it, or the value is out of its range.</exception>
    public Request With<T>(Parameter<T> parameter, T value)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        ArgumentNullException.ThrowIfNull(value);
        return Set(parameter, parameter.Checked(value));
    }

    /// <summary>
    /// Sets a parameter from text, as on the command line: ids, labels and places name nodes and edges. A list may be
    /// given in several parts.
    /// </summary>
    /// <exception cref="Refusal">The question does not take it, or the text is no value of it.</exception>
    public Request With(Parameter parameter, string text)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        ArgumentNullException.ThrowIfNull(text);
        return Set(parameter, parameter.Parse(text, _values.GetValueOrDefault(parameter) as NameList));
    }

    /// <summary>The same, for the parameter of this name.</summary>
    /// <exception cref="Refusal">The question has none such, or the text is no value of it.</exception>
    public Request With(string parameter, string text) => With(Find(parameter), text);

    /// <summary>The question's parameter of this name.</summary>
    internal Parameter Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var known = Question.Parameters;
        return known.FirstOrDefault(parameter => parameter.Name == name)
            ?? throw new Refusal(
                $"{Question} does not take {name.Quoted()}. It takes {known.Select(each => each.Name).Listed(50)}."
            );
    }

    /// <param name="parameter">One of the question's.</param>
    /// <param name="value">As the parameter has parsed or checked it.</param>
    internal Request Set(Parameter parameter, object value)
    {
        bool saysHowToRead = Load is not null && Question.Subject!.Parameters.Contains(parameter);
        bool isOffered = Surface == Surface.CommandLine || parameter.IsInLibraries;
        if (!isOffered || !(saysHowToRead || Question.All.Contains(parameter)))
            throw new Refusal($"{Question} does not take {parameter}.");
        _values[parameter] = value;
        return this;
    }

    /// <summary>True if the parameter was given, and not just as its default.</summary>
    internal bool Has(Parameter parameter) =>
        _values.TryGetValue(parameter, out object? value) && !parameter.IsDefault(value);

    /// <summary>The value, or else the default.</summary>
    internal T Get<T>(Parameter<T> parameter) =>
        _values.GetValueOrDefault(parameter) switch
        {
            null => parameter.Default,
            NameList names => (T)names.Value,
            var value => (T)value,
        };

    /// <summary>The paths that <see cref="ReadOnce"/> was given.</summary>
    internal IEnumerable<string> FilesRead => _files.Keys.Select(file => file.Path);

    /// <summary>A file's content. It is read once however often it is needed, since it may be a pipe.</summary>
    internal T ReadOnce<T>(string path, Func<T> read)
        where T : class
    {
        if (!_files.TryGetValue((path, typeof(T)), out object? content))
            _files[(path, typeof(T))] = content = read();
        return (T)content;
    }

    /// <summary>Null unless the parameter was given as text that names things.</summary>
    internal NameList? NamesOf(Parameter parameter) => _values.GetValueOrDefault(parameter) as NameList;

    /// <summary>All that was given as names, in the order of the question's parameters.</summary>
    internal IEnumerable<NameList> NameLists =>
        _values.Values.OfType<NameList>().OrderBy(names => names.Parameter.Rank);
}
