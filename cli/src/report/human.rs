use super::Message;

pub(super) fn render(messages: &[Message]) -> String {
    messages
        .iter()
        .map(|m| format!("{}:{}:{}: {}: {}\n", m.file, m.line, m.column, m.code, m.text))
        .collect()
}
