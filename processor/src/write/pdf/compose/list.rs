//! Bulleted, numbered and definition lists.

use super::Composer;
use crate::book::model::{Definition, Item, Numbering};
use crate::write::list_label::list_label;
use crate::write::pdf::literal::{Points, Quoted, array};

const BULLETS: [&str; 3] = ["•", "–", "◦"];

impl<'a> Composer<'a> {
    pub(super) fn list(&mut self, numbering: Option<Numbering>, items: &'a [Item]) {
        let bullet = BULLETS[self.room.lists % BULLETS.len()];
        let labels: Vec<String> = match numbering {
            Some(numbering) => (0..items.len()).map(|index| list_label(numbering, index)).collect(),
            None => vec![bullet.into(); items.len()],
        };
        let widest = labels.iter().map(|label| self.style.prose.of_text(label)).fold(0.0, f64::max);
        let needed = (widest + 0.55) * self.room.size.max(self.book.layout.body.size.into());
        let indent = self.style.indents.list.max(needed);
        if !self.has_room_for(indent) {
            for (label, item) in labels.iter().zip(items) {
                emit!(self, "block(sticky:true,{});", Quoted(label));
                self.blocks(&item.blocks);
            }
            return;
        }
        let tight = items.iter().all(|item| item.tight);
        if numbering.is_some() {
            let labels = array(labels.iter().map(|label| Quoted(label)));
            emit!(self, "numbered({tight},{},{labels}", Points(indent));
        } else {
            emit!(self, "bulleted({tight},{}", Quoted(bullet));
        }
        for item in items {
            self.source.push(',');
            self.group(|this| {
                this.narrow(indent);
                this.room.lists += usize::from(numbering.is_none());
                emit!(this, "[];");
                this.blocks(&item.blocks);
            });
        }
        self.source.push_str(");");
    }

    pub(super) fn definitions(&mut self, definitions: &'a [Definition]) {
        for definition in definitions {
            self.in_language(&definition.attributes, |this| {
                this.call("term(", |this| {
                    definition.attributes.id.iter().for_each(|id| this.anchor(id));
                    this.unbroken = 0.0;
                    this.inlines(&definition.term);
                });
                for details in &definition.details {
                    this.container("details(", this.style.indents.list, &details.blocks);
                }
            });
        }
    }
}
