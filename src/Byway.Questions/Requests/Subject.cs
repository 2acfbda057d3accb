using Byway.Primitives;

namespace Byway.Questions;

/// <summary>What a question is asked of: a network, or any other kind of data, such as a timetable.</summary>
/// <remarks>Requests, answers and writers know it only through this class.</remarks>
internal abstract class Subject
{
    /// <summary>What messages call it.</summary>
    public abstract string Name { get; }

    /// <summary>That of its lengths, if it is known.</summary>
    public virtual string? Unit => null;

    /// <summary>What was assumed in reading it. The list only grows.</summary>
    public virtual IReadOnlyList<Message> Notes => [];

    /// <summary>
    /// The subject as this request needs it. Whatever names the request holds are then looked up in that.
    /// </summary>
    public virtual Subject PreparedFor(Request request) => this;

    /// <summary>Changes a prepared subject by parameters whose names had to be looked up in it.</summary>
    public virtual void Adjust(Request request) { }

    /// <summary>The user's name for an index in a column that holds such things.</summary>
    public abstract string IdOf(Holds kind, int index);

    /// <summary>
    /// If the ids of this kind are consecutive numbers, the first. A writer then needs no text for each.
    /// </summary>
    public virtual int? FirstId(Holds kind) => null;

    /// <summary>A failure that speaks of indices, in the user's names.</summary>
    public virtual Message Explain(BywayException failure) => failure.Wording;

    /// <summary>Adds to an answer where its figures come from.</summary>
    public virtual void Credit(Answer answer) { }
}

/// <summary>A kind of subject, and how its files are read.</summary>
/// <param name="Name">What help calls the file: NETWORK.</param>
/// <param name="Help">A sentence about it.</param>
/// <param name="Parameters">Those that say how to read it.</param>
/// <param name="Read">Takes a path, and the content if that is not to be read from the path.</param>
internal sealed record SubjectKind(
    string Name,
    string Help,
    Parameter[] Parameters,
    Func<Request, string, Stream?, Subject> Read
)
{
    public Rule[] Rules { get; init; } = [];
}
