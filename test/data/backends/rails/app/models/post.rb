class Post < ActiveRecord::Base
  include Pushes

  enum status: { draft: 0, published: 1 }
  has_many :comments
  validates :title, presence: true, uniqueness: true
end
