using Byway.Primitives;

namespace Byway.Questions;

/// <summary>Several subjects that one request is about. Each has the request's names looked up in it.</summary>
internal sealed class Batch(IReadOnlyList<Subject> subjects) : Subject
{
    public override string Name => "the batch";

    /// <summary>The request for each subject, once prepared.</summary>
    public Request[] Members { get; private init; } = [];

    public override IReadOnlyList<Message> Notes =>
        [
            .. Members
                .SelectMany(member => member.Subject!.Notes.Select(note => (member.Subject.Name, Note: note)))
                .DistinctBy(entry => entry.Note)
                .Select(Message (entry) => $"{entry.Name}, and perhaps later networks: {entry.Note}"),
        ];

    public override Subject PreparedFor(Request request)
    {
        var members = new Request[subjects.Count];
        var prepare = AllPairs.Naming(index => members[index] = request.PreparedOn(subjects[index]));
        for (int index = 0; index < members.Length; index++)
            prepare(0, index);
        return new Batch([.. members.Select(member => member.Subject!)]) { Members = members };
    }

    public override string IdOf(Holds kind, int index) => throw new NotSupportedException("Ids belong to a member.");

    public override Message Explain(BywayException failure)
    {
        if (failure.BatchIndex is not { } index)
            return failure.Wording;
        var subject = subjects[index];
        var message = subject.Explain(failure);
        return message.ToString().StartsWith(subject.Name, StringComparison.Ordinal)
            ? message
            : subject.Name + ": " + message;
    }
}
