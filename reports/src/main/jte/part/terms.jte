@import dev.reftorture.reports.view.Glossary
@import java.util.List
@param List<Glossary.Term> terms
@param String article = ""
@for(Glossary.Term term : terms)${article}<dfn>${term.word()}</dfn> ${term.meaning()} @endfor
